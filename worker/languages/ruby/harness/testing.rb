# Announces minitest's tests and runs them.
module InlineCodeSuite
  class Testing
    def initialize(channel, tests, graded:)
      @channel = channel
      @tests = tests
      @graded = graded
    end

    def announce
      @channel.report('tests', tests: @tests.map { |test| plan(test) }) unless @tests.empty?
    end

    def run
      watch = @graded && !@tests.empty? ? watch_tests : proc {}
      @tests.each_with_index do |test, index|
        @channel.report('test-start', index:)
        status, failures = outcome(test)
        if (change = watch.call(test, index))
          status = 'failed'
          failures << Guard.failure(change)
        end
        @channel.report('test-end', index:, status:, failures:)
      end
    end

    private

    def path_of(owner)
      described = owner.ancestors.grep(Class).filter_map { |each| each.instance_variable_get(:@desc) }
      described.empty? ? [owner.name.to_s] : described.reverse.map(&:to_s)
    end

    def plan(test)
      marks = TestMarks.of(test.owner.instance_method(test.name).owner, test.name)
      { name: test.title, path: path_of(test.owner), points: 1, skipped: false, **marks }
    end

    # Returns a function that names what has changed for a test since now.
    def watch_tests
      inherited = @tests.map(&:owner).uniq.to_h { |owner| [owner, Guard.methods_of(owner)] }
      Guard.refuse_forged(inherited.values.flatten)
      guard = Guard.new.tap(&:refuse_forged)
      bodies = @tests.map { |test| Guard.methods_of(test.owner, [test.name]) }
      proc do |test, index|
        is_same = Guard.methods_of(test.owner).eql?(inherited[test.owner]) &&
                  Guard.methods_of(test.owner, [test.name]).eql?(bodies[index])
        guard.change || (test.owner.name unless is_same)
      end
    end

    def outcome(test)
      instance = test.owner.new(test.name.to_s)
      instance.run
      review(test, instance) if @graded
      skips, failures = instance.failures.partition do |failure|
        Minitest::Skip === failure && !Problems.raised_by_learner?(failure)
      end
      return ['failed', failures.map { |failure| describe(failure) }] unless failures.empty?

      [skips.empty? ? 'passed' : 'skipped', []]
    rescue SystemExit => stop
      ['failed', [{ **describe(stop), message: Problems::EXITED }]]
    rescue Exception => error
      ['failed', [describe(error)]]
    end

    def review(test, instance)
      kind, place = Review.of(instance, test.location, test.line)
      @channel.report('warning', warning: { kind:, test: test.title, place: }) if kind
    end

    def describe(failure)
      error = Minitest::UnexpectedError === failure ? failure.error : failure
      problem = Problems.describe(error)
      message = case error
                when Minitest::Skip then Problems::SKIPPED_BY_LEARNER
                when Minitest::Assertion then problem[:message]
                else "#{problem[:name]}: #{problem[:message]}"
                end
      { message:, place: problem[:place], **Comparisons::BY_FAILURE.fetch(error, {}) }
    end
  end

  module MinitestRunner
    SPEC = /^describe\b/

    class << self
      # Unless the tests are specs, `describe` is a name like any other.
      def guard(program) = Guard.new(program.test_code.any? { |tests| tests.text.match?(SPEC) } ? [:describe] : [])

      # Returns the names to require before the tabs.
      def configure(_job, listing:) = []

      def list(program, channel) = Testing.new(channel, Gathering.new(program).tests, graded: true).announce

      def test(program, channel)
        gathering = Gathering.new(program)
        gathering.refuse_incomplete
        testing = Testing.new(channel, gathering.tests, graded: program.graded?)
        testing.announce
        program.state.testing = true
        testing.run
        AFTER_RUN.reverse_each(&:call)
      end
    end
  end
end
