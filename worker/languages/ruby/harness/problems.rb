# Describes errors by the exercise's own files, leaving out the frames of the runtime.
module InlineCodeSuite
  class TamperError < StandardError; end

  # The run has tests that would not be counted.
  class TestFileError < StandardError
    attr_reader :place

    def initialize(message, place)
      super(message)
      @place = place
    end
  end

  module Problems
    STACK_DEPTH = 6
    EXITED = 'The program exited in the middle of this test.'.freeze
    SKIPPED_BY_LEARNER = 'Only a test can skip itself, not the code that it tests.'.freeze
    # Suggesting one of Ruby's own names gives nothing away, even if only hidden code uses it.
    CORE_METHODS = [String, Symbol, Integer, Float, Array, Hash, Range].flat_map(&:instance_methods).freeze
    CORE_NAMES = [*CORE_METHODS, *Kernel.private_instance_methods, *Object.constants].freeze

    class << self
      def raised_by_learner?(error) = SourceFile.untrusted?(own_frames(error).first&.path)

      def describe(error)
        name = (error.class.name || 'Error').delete_prefix('InlineCodeSuite::')
        return { name:, message: error.message, place: error.place } if TestFileError === error

        lines = own_frames(error).chunk_while { |a, b| a.path == b.path && a.lineno == b.lineno }
        stack = lines.first(STACK_DEPTH).map(&:last).map { |frame| { call: frame.base_label, place: place_of(frame) } }
        problem = { name:, place: stack.dig(0, :place), stack: }
        problem.merge(SyntaxError === error ? explain_syntax(error.message) : { message: message_of(error) })
      end

      private

      def place_of(frame) = SourceFile.place_of(frame.path, frame.lineno)

      def own_frames(error) = (error.backtrace_locations || []).select { |frame| place_of(frame) }

      def message_of(error)
        # minitest puts the lengths of the backtrace in place of this message.
        return 'stack level too deep' if SystemStackError === error

        message = own_message(error)
        if LoadError === error
          tabs = FILES.values.select(&:ordinary?).reject(&:hidden?).map(&:path)
          return "#{message.sub("#{HOME}/", '')}. The files here are: #{tabs.join(', ')}."
        end
        suggestion = suggestion_for(error)
        suggestion ? "#{message}. Did you mean #{suggestion}?" : message
      end

      # An error class of the learner's may have a `message` that itself fails.
      def own_message(error)
        error.message.to_s
      rescue StandardError
        ''
      end

      def suggestion_for(error)
        error.corrections.find { |name| !hidden_name?(name) } if error.respond_to?(:corrections)
      rescue StandardError
        # An error that the code made itself, as with `raise KeyError`, has no key or receiver to go by.
        nil
      end

      def hidden_name?(name)
        !CORE_NAMES.include?(name.to_sym) && name.to_s.scan(/[[:word:]]+/).any? { |word| SourceFile.hidden_word?(word) }
      end

      # The parser's message is a heading with the file and line, then the source with a caret under each fault.
      def explain_syntax(text)
        path, line = text.match(/\A(.*?):(\d+): /)&.captures
        indent, reason = text.gsub(/\e\[[\d;]*m/, '').match(/^ +\| ( *)\^~* (.*)/)&.captures
        place = SourceFile.place_of(path, line.to_i)
        { message: reason || text, **(place ? { place: place.merge(column: indent && indent.size + 1) } : {}) }
      end
    end
  end
end
