# Writes a job's tabs as files, and runs them.
module InlineCodeSuite
  # Takes the place of the learner's classes and methods, to list the tests whatever that code does.
  class StandIn
    def self.named(name)
      Class.new(self) { %i[name to_s inspect].each { |method| define_singleton_method(method) { name.to_s } } }
    end

    def self.answer_for(object) = object.define_singleton_method(:method_missing) { |*, **| StandIn }

    def self.new(*, **) = self

    def self.method_missing(name, *, **) = name.start_with?('to_') ? super : self
  end

  # With `listing`, stand-ins take the place of the ordinary tabs.
  class Program
    REQUIRE = /^[^#\n]*?\b(?:require_relative|require|load)[ (]*['"]([^'"]+)['"]/
    RUNNER_CALL = /^[^#\n]*?\b(?:Minitest|RSpec::Core::Runner)\.run\b/

    # The program itself is frozen, so what changes during a run is kept here.
    State = Struct.new(:scope, :testing)

    attr_reader :state, :test_code, :loaded, :tab_scopes, :uncounted, :for_case

    def self.report_exit(stop) = Channel.new(InlineCodeSuite.device).report('exit', code: stop.status)

    def initialize(job, listing:)
      graded = job[:order].any? { |index| job[:files][index][:role] == 'test' }
      files = job[:files].map { |source| SourceFile.from(source, graded:) }
      files.each { |file| FILES[file.location] = file }
      FILES.freeze
      @order = job[:order].map { |index| files[index] }.freeze
      @target = job[:target] && files[job[:target]]
      @test_code = @order.select { |file| file.role == 'test' }.freeze
      @listing = listing
      @for_case = !job[:echo]
      @loaded = []
      @tab_scopes = []
      @uncounted = Uncounted.new
      @state = State.new(TOPLEVEL_BINDING.dup, false)
      files.each(&:write)
      Dir.chdir(HOME)
      $LOAD_PATH.push(HOME, "#{HOME}/lib")
      @required_first = InlineCodeSuite.runner.configure(job, listing:).freeze
      freeze
    end

    def graded? = !@test_code.empty?

    def starts_runner? = @loaded.any? { |file| !file.untrusted && file.text.match?(RUNNER_CALL) }

    def run
      use_stand_ins if @listing
      @order.each { |file| execute(file) if file.role == 'setup' }
      @required_first.each { |name| require name }
      tabs = @order.select(&:ordinary?)
      graded? ? run_with_test_code(tabs) : run_scripts(tabs)
    end

    # The tab that `require` would find by this name. The standard library comes first.
    def find(name, from = nil)
      name = File.path(name)
      return FILES[$LOAD_PATH.resolve_feature_path(name)&.last] unless from || name.start_with?('.', '/')

      path = File.expand_path(name, from)
      FILES[path] || FILES["#{path}.rb"]
    end

    def require_file(file)
      return false if @loaded.include?(file)

      execute(file)
      true
    end

    private

    def required_by(files)
      files.flat_map do |file|
        folders = [File.dirname(file.location), HOME, "#{HOME}/lib", "#{HOME}/spec"]
        file.text.scan(REQUIRE).flatten.product(folders).filter_map { |name, folder| find(name, folder) } - [file]
      end
    end

    # A tab that another requires is a library. The others are scripts.
    def run_scripts(tabs)
      scripts = tabs - (required_by(tabs) - [@target])
      scripts = [tabs.find { |file| file.path == 'main.rb' } || tabs.first].compact if scripts.empty?
      scripts.each { |file| run_script(file) }
    end

    # A tab that the tests name is left for them to require when they choose.
    def run_with_test_code(tabs)
      (tabs - required_by(FILES.values.select(&:test_or_helper?))).each { |file| require_file(file) }
      @test_code.each { |file| run_script(file) }
    end

    def run_script(file)
      $0 = file.location
      execute(file) { |scope| @state.scope = scope }
    end

    def execute(file, &)
      @loaded << file
      return if @listing && file.ordinary?
      return guarded(file) { load_tab(file) } if file.untrusted
      return load_tab(file) if graded? && file.ordinary?

      Uncounted.refuse_other_runners(file)
      evaluate(file, &)
    end

    def load_tab(file)
      evaluate(file) { |scope| @tab_scopes << scope }
    rescue SystemExit => stop
      # While tests are being gathered, an exit ends only the tab that is under test.
      @state.testing ? raise : Program.report_exit(stop)
    end

    # Runs a file as `load` does, and yields the binding that holds its local variables.
    def evaluate(file)
      code = RubyVM::InstructionSequence.compile(file.text, file.location, file.location)
      @uncounted.watch(file, code) if file.text.include?('test_')
      if block_given? && code.trace_points.any? { |_line, event| event == :line }
        TracePoint.new(:line) do |point|
          point.disable
          yield point.binding
        end.enable(target: code)
      end
      code.eval
    end

    def guarded(file)
      guard = InlineCodeSuite.runner.guard(self)
      yield
      change = guard.change
      Kernel.raise TamperError, "#{file.name} changes #{change}, which the tests depend on." if change

      FILES.values.select(&:test_or_helper?).each(&:write)
    end

    def use_stand_ins
      Module.define_method(:const_missing) { |name| const_set(name, StandIn.named(name)) }
      StandIn.answer_for(TOPLEVEL_BINDING.receiver)
    end
  end
end
