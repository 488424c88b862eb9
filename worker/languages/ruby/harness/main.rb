# Answers one request from the worker.
module InlineCodeSuite
  AT_EXIT = []

  class << self
    attr_reader :program

    def serve
      request = Channel.receive
      text = request[:action] == 'evaluate' ? evaluate(request[:text]) : run(request[:job], request[:action] == 'plan')
    rescue SystemExit => stop
      Program.report_exit(stop)
    rescue Exception => error
      Channel.tell('error', problem: Problems.describe(error))
    ensure
      Channel.tell('done', text:)
    end

    private

    def run(job, rehearsal)
      # Every run starts from the same memory, and so would draw the same numbers.
      srand
      @program = Program.new(job, rehearsal:)
      begin
        @program.run
      rescue SystemExit => stop
        Program.report_exit(stop)
        # Tests further down the file were never defined, so the few above must not stand for all.
        return if !@program.test_code.empty? && Problems.raised_by_learner?(stop)
      rescue Exception
        # Where a rehearsal stumbles on a stand-in, the tests so far are better than none.
        raise unless rehearsal
      end
      testing = Testing.new(@program)
      testing.announce
      return if rehearsal

      @program.testing = true
      testing.run
      AT_EXIT.pop.call until AT_EXIT.empty?
    end

    def evaluate(text)
      value = @program.scope.eval(text, '(console)', 1)
      @program.scope.local_variable_set(:_, value)
      value.inspect
    end
  end

  # The tabs are loaded here, where the learner's can be watched.
  module Loading
    private

    def require(name)
      file = InlineCodeSuite.program&.find(name)
      file ? InlineCodeSuite.program.require_file(file) : super
    end

    def require_relative(name)
      from = caller_locations(1, 1).first.path
      require(File.expand_path(name, from.start_with?('/') ? File.dirname(from) : Program::HOME))
    end

    def at_exit(&block) = AT_EXIT.push(block).last
  end

  Object.include(Loading)
  private_constant :AT_EXIT, :FILES, :Channel, :Comparisons, :Guard, :Loading, :Marks, :Problems, :Program, :Testing
end

require 'minitest/autorun'
%w[date pp set].each { |name| require name }
$stdout.sync = $stderr.sync = true
# Leaves free memory in the snapshot, so that most runs need no more.
String.new(capacity: 16 << 20).clear
GC.start
