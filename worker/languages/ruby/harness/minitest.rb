# What this harness adds to minitest.
module InlineCodeSuite
  # The blocks that were given to `Minitest.after_run`.
  AFTER_RUN = []

  # Marks are kept by the position of a test among those that its class has declared.
  module TestMarks
    include Marks

    # This is a local variable because the learner's code could reach a constant or an instance variable.
    declared = Hash.new([].freeze).compare_by_identity
    define_singleton_method(:of) { |owner, name| Marks.of(owner, declared[owner].rindex(name)) }

    define_method(:method_added) do |name|
      super(name)
      declared[self] += [name] if name.start_with?('test_')
    end

    define_method(:next_test_key) { declared[self].size }
    private :next_test_key
  end

  # Keeps the two values of a failed `assert_equal` or `must_equal`. The Tests pane sets them side by side, so
  # minitest's own `Expected:` and `Actual:` lines give way to one short sentence.
  module Comparisons
    BY_FAILURE = {}.compare_by_identity
    BRIEF_LENGTH = 80

    def self.brief(text) = text.size > BRIEF_LENGTH ? "#{text[0, BRIEF_LENGTH]}…" : text

    def self.keep(failure, expected, actual, note)
      values = [expected, actual]
      as_text = values.all?(String) && values.any? { |value| value.include?("\n") }
      shown = as_text ? values : values.map(&:inspect)
      wanted, got = values.map { |value| brief(value.inspect) }
      BY_FAILURE[failure] = { expected: shown[0], actual: shown[1], message: "#{note}Expected #{got} to equal #{wanted}." }
    end

    def assert_equal(expected, actual, message = nil)
      super
    rescue Minitest::Assertion => failure
      Comparisons.keep(failure, expected, actual, failure.message.delete_suffix(diff(expected, actual)))
      raise
    end
  end

  # A test can read the local variables at the top of the tabs under test.
  module TabLocals
    def method_missing(name, *values)
      scopes = values.empty? ? InlineCodeSuite.program.tab_scopes : []
      scope = scopes.reverse.find { |each| each.local_variables.include?(name) }
      scope ? scope.local_variable_get(name) : super
    end
  end

  Minitest::Test.extend(TestMarks)
  Minitest::Test.include(TabLocals)
  Minitest::Assertions.prepend(Comparisons)
  # Its diffs come from another process.
  Minitest::Assertions.diff = nil
  # Tests always run, in the order of their source and one at a time.
  Minitest.define_singleton_method(:autorun) {}
  Minitest.define_singleton_method(:after_run) { |&block| AFTER_RUN << block }
  Minitest::Test.define_singleton_method(:parallelize_me!) {}
end
