# Answers one request from the worker.
module InlineCodeSuite
  AT_EXIT = []
  SEALED = []
  PARSE = JSON.method(:parse)

  class << self
    attr_reader :program, :device, :runner

    def serve
      @device ||= Channel.open_device
      # A request can be read only once, so code that calls this by name gets no key.
      request = PARSE.call(@device.read.force_encoding('UTF-8'), symbolize_names: true)
      answer(request, Channel.new(@device, request[:key]))
    end

    private

    # Called once a test runner's modules are all defined, to hide them with the rest.
    def use(runner)
      @runner = runner
      SEALED.concat(constants.map { |name| const_get(name) }.grep(Module))
      private_constant(*constants - %i[TamperError])
    end

    # If an error cannot be reported, `done` is not sent either, or the run would seem to have ended well.
    def answer(request, channel)
      begin
        case request[:action]
        when 'evaluate' then text = evaluate(request[:text])
        when 'list' then list_tests(request[:job], channel)
        else run(request[:job], channel)
        end
      rescue SystemExit => stop
        Program.report_exit(stop)
      rescue Exception => error
        channel.report('error', problem: Problems.describe(error))
      end
      flush_open_files if request[:action] == 'run'
      channel.report('done', text:)
    end

    def start(job, listing:)
      # Every run starts from the same memory, and so would draw the same numbers.
      srand
      @program = Program.new(job, listing:)
      # A frozen module cannot be given a method, a constant or a variable, by `send` or in any other way.
      [self, SEALED, *SEALED].each(&:freeze)
    end

    def list_tests(job, channel)
      start(job, listing: true)
      begin
        @program.run
      rescue Exception
        # Where the test code stumbles on a stand-in, the tests so far are better than none.
      end
      @runner.list(@program, channel)
    end

    def run(job, channel)
      start(job, listing: false)
      run_program_and_tests(channel)
    rescue Exception => ending
      finish(channel, ending)
    else
      finish(channel)
    end

    def run_program_and_tests(channel)
      @program.run
    rescue SystemExit => stop
      @runner.test(@program, channel) if tests_follow?(stop)
      raise
    else
      @runner.test(@program, channel)
    end

    def tests_follow?(stop)
      # Tests further down the file were never defined, so the few above must not stand for all.
      return false if Problems.raised_by_learner?(stop)

      # minitest's autorun runs nothing after a failing exit. In `exit Minitest.run`, that is only the tests' own result.
      stop.success? || @program.starts_runner?
    end

    # Runs the `at_exit` blocks. Call it while `ending`, an error or an exit, is being rescued, so that they see it as `$!`.
    def finish(channel, ending = nil)
      is_exit = SystemExit === ending
      # An error is reported first, so that no block can take it back by exiting.
      channel.report('error', problem: Problems.describe(ending)) if ending && !is_exit
      begin
        AT_EXIT.pop.call until AT_EXIT.empty?
      rescue Exception => later
        return finish(channel, later)
      end
      Program.report_exit(ending) if is_exit
    end

    def evaluate(text)
      value = @program.state.scope.eval(text, '(console)', 1)
      @program.state.scope.local_variable_set(:_, value)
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
      require(File.expand_path(name, from.start_with?('/') ? File.dirname(from) : HOME))
    end

    # The test frameworks are loaded already, whatever version a lesson asks for.
    def gem(name, *) = name.match?(/\A(minitest|minitest-mock|rspec(-core|-expectations|-mocks)?)\z/) || super

    def at_exit(&) = Kernel.at_exit(&)
  end

  Kernel.define_singleton_method(:at_exit) do |&block|
    raise ArgumentError, 'called without a block' unless block

    AT_EXIT.push(block).last
  end

  Object.include(Loading)
  use(MinitestRunner)
end

require 'minitest/autorun'
$stdout.sync = $stderr.sync = true
