# Notices when the learner's code changes what decides a verdict.
require 'minitest'
require 'minitest/mock'
require 'minitest/spec'

module InlineCodeSuite
  class TamperError < StandardError; end

  class Guard
    FRAMEWORK = [Minitest::Assertions, Minitest::Runnable, Minitest::Test, Minitest::Test::LifecycleHooks, Minitest::Reportable, Minitest::Spec,
                 Minitest::Spec::DSL, Minitest::Spec::DSL::InstanceMethods, Minitest::Expectation, Minitest::Expectations, Minitest::Assertion,
                 Minitest::Skip, Minitest::UnexpectedError, Minitest::Mock].flat_map { |owner| [owner, owner.singleton_class] }.freeze
    # What assertions rest on outside minitest.
    FOUNDATIONS = [*[Object, Integer, Float, String, Symbol, Array, Hash, NilClass, TrueClass, FalseClass].product(%i[== !]),
                   [Minitest::Test, :raise], [Object, :describe], [Object, :must_equal]].freeze

    def initialize(test_classes = [])
      @owners = FRAMEWORK + test_classes
      @saved = state
    end

    # The name of something that has changed since the guard was made.
    def change
      now = state
      changed = (now.keys | @saved.keys).find { |key| !now[key].eql?(@saved[key]) } unless now.eql?(@saved)
      changed&.inspect&.then { |name| Array === changed ? changed.join('#') : name }
    end

    private

    def state
      members = @owners.to_h do |owner|
        names = owner.instance_methods(false) + owner.private_instance_methods(false)
        [owner, [owner.ancestors.take_while { |ancestor| !Object.equal?(ancestor) }, names.map { |name| owner.instance_method(name) }]]
      end
      members.merge(FOUNDATIONS.to_h { |owner, name| [[owner, name], (owner.instance_method(name) rescue nil)] })
    end
  end
end
