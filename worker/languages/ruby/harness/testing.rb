# Gathers minitest's tests, in either style, and runs them.
module InlineCodeSuite
  # `points 2` and `hint '…'` in a test class or `describe` block apply to the next test.
  module Marks
    BY_TEST = {}

    def points(amount)
      raise ArgumentError, "points takes a number from 0 up, not #{amount.inspect}" unless Numeric === amount && amount >= 0 && amount.finite?

      (@next_marks ||= {})[:points] = amount.to_f
    end

    def hint(text) = (@next_marks ||= {})[:hint] = text.to_s

    def method_added(name)
      super
      BY_TEST[[self, name]], @next_marks = @next_marks, nil if @next_marks && name.start_with?('test_')
    end
  end

  # Keeps the two values of a failed `assert_equal` or `must_equal`. The Tests pane sets them side by side, so minitest's own
  # `Expected:` and `Actual:` lines give way to one short sentence.
  module Comparisons
    BY_FAILURE = {}.compare_by_identity
    BRIEF_LENGTH = 80

    def assert_equal(expected, actual, message = nil)
      super
    rescue Minitest::Assertion => failure
      values = [expected, actual]
      as_text = values.all?(String) && values.any? { |value| value.include?("\n") }
      wanted, got = values.map(&:inspect).map { |text| text.size > BRIEF_LENGTH ? "#{text[0, BRIEF_LENGTH]}…" : text }
      note = failure.message.delete_suffix(diff(expected, actual))
      BY_FAILURE[failure] = %i[expected actual].zip(as_text ? values : values.map(&:inspect)).to_h
                                               .merge(message: "#{note}Expected #{got} to equal #{wanted}.")
      raise
    end
  end

  # A test can read the local variables at the top of the learner's files.
  module LearnerLocals
    def method_missing(name, *values)
      scope = InlineCodeSuite.program.learner_scopes.reverse.find { |each| each.local_variables.include?(name) } if values.empty?
      scope ? scope.local_variable_get(name) : super
    end
  end

  Minitest::Test.extend(Marks)
  Minitest::Test.include(LearnerLocals)
  Minitest::Assertions.prepend(Comparisons)
  # Its diffs come from another process.
  Minitest::Assertions.diff = nil
  # Tests always run, in the order of their source and one at a time.
  Minitest.define_singleton_method(:autorun) {}
  Minitest::Test.define_singleton_method(:parallelize_me!) {}

  class Testing
    def initialize(program)
      @graded = !program.test_code.empty?
      @positions = Minitest::Runnable.runnables.each_with_index.to_h
      @tests = Minitest::Runnable.runnables.flat_map { |owner| tests_of(owner) }
      @tests = @tests.each_with_index.sort_by { |(owner, name), index| [*order_of(owner, name), index] }.map(&:first)
    end

    def announce
      Channel.tell('tests', tests: @tests.map { |owner, name| plan(owner, name) }) unless @tests.empty?
    end

    def run
      watch = @graded && !@tests.empty? ? watch_tests : proc {}
      @tests.each_with_index do |(owner, name), index|
        Channel.tell('test-start', index:)
        status, failures = outcome(owner, name)
        if (change = watch.call(owner, name, index))
          status, failures = 'failed', [*failures, { message: "#{change} was changed while the tests ran, so this result cannot be trusted." }]
        end
        Channel.tell('test-end', index:, status:, failures:)
      end
    end

    private

    def source_of(owner, name) = owner.instance_method(name).source_location || []

    def tests_of(owner)
      names = owner <= Minitest::Test ? owner.public_instance_methods.grep(/\Atest_/) : []
      names.reject { |name| @graded && Problems.learners?(source_of(owner, name).first) }.map { |name| [owner, name] }
    end

    def order_of(owner, name)
      path, line = source_of(owner, name)
      outermost = owner.ancestors.grep(Class).take_while { |each| each != Minitest::Spec && each != Minitest::Test }
      group = owner < Minitest::Spec ? outermost.last : owner
      [@positions[group] || 0, FILES.key?(path) ? line : 0]
    end

    def path_of(owner)
      described = owner.ancestors.grep(Class).filter_map { |each| each.instance_variable_get(:@desc) }.reverse.map(&:to_s)
      described.empty? ? [owner.name.to_s] : described
    end

    def plan(owner, name)
      marks = Marks::BY_TEST[[owner.instance_method(name).owner, name]] || {}
      { name: name.to_s.sub(/\Atest_\d{4}_/, ''), path: path_of(owner), points: 1, skipped: false, **marks }
    end

    # Returns a function that names what has changed for a test since now.
    def watch_tests
      inherited = @tests.map(&:first).uniq.to_h { |owner| [owner, Guard.methods_of(owner)] }
      # The learner's file runs first, and could open a test class before the tests do.
      forged = inherited.values.flatten.find { |method| Problems.learners?(method&.source_location&.first) }
      Kernel.raise TamperError, "Your code defines #{forged.owner}##{forged.name}, which the tests depend on." if forged

      guard = Guard.new
      bodies = @tests.map { |owner, name| Guard.methods_of(owner, [name]) }
      proc do |owner, name, index|
        guard.change || (owner.name unless Guard.methods_of(owner).eql?(inherited[owner]) && Guard.methods_of(owner, [name]).eql?(bodies[index]))
      end
    end

    def outcome(owner, name)
      test = owner.new(name.to_s)
      test.run
      failures = test.failures.reject { |failure| Minitest::Skip === failure && !(@graded && Problems.raised_by_learner?(failure)) }
      [failures.any? ? 'failed' : test.failures.any? ? 'skipped' : 'passed', failures.map { |failure| describe(failure) }]
    rescue SystemExit => stop
      ['failed', [{ **describe(stop), message: 'The program exited in the middle of this test.' }]]
    rescue Exception => error
      ['failed', [describe(error)]]
    end

    def describe(failure)
      error = Minitest::UnexpectedError === failure ? failure.error : failure
      problem = Problems.describe(error)
      message = case error
                when Minitest::Skip then 'Only a test can skip itself, not the code that it tests.'
                when Minitest::Assertion then problem[:message]
                else "#{problem[:name]}: #{problem[:message]}"
                end
      { message:, place: problem[:place], **Comparisons::BY_FAILURE.fetch(error, {}) }
    end
  end
end
