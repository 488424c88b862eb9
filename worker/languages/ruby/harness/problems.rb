# Describes errors by the exercise's own files, leaving out the frames of the runtime.
module InlineCodeSuite
  # The run's files, by absolute path.
  FILES = {}

  module Problems
    STACK_DEPTH = 6

    class << self
      def learners?(path) = FILES.dig(path, :role) == 'ordinary'

      def place_of(path, line) = ({ tab: FILES[path][:name], line: } if FILES.key?(path) && line.positive?)

      def own_frames(error) = (error.backtrace_locations || []).select { |frame| place_of(frame.path, frame.lineno) }

      def raised_by_learner?(error) = learners?(own_frames(error).first&.path)

      def describe(error)
        frames = own_frames(error).chunk_while { |a, b| a.path == b.path && a.lineno == b.lineno }.first(STACK_DEPTH).map(&:last)
        stack = frames.map { |frame| { call: frame.base_label, place: place_of(frame.path, frame.lineno) } }
        problem = { name: (error.class.name || 'Error').delete_prefix('InlineCodeSuite::'), place: stack.dig(0, :place), stack: }
        problem.merge(SyntaxError === error ? explain_syntax(error.message) : { message: message_of(error) })
      end

      private

      def message_of(error)
        message = error.message.to_s
        if LoadError === error
          tabs = FILES.values.select { |file| file[:role] == 'ordinary' }.map { |file| file[:path] }
          return "#{message.sub("#{Program::HOME}/", '')}. The files here are: #{tabs.join(', ')}."
        end
        corrections = error.respond_to?(:corrections) ? error.corrections : []
        corrections.empty? ? message : "#{message}. Did you mean #{corrections.first}?"
      end

      # The parser's message is a heading with the file and line, then the source with a caret under each fault.
      def explain_syntax(text)
        path, line = text.match(/\A(.*?):(\d+): /)&.captures
        indent, reason = text.gsub(/\e\[[\d;]*m/, '').match(/^ +\| ( *)\^~* (.*)/)&.captures
        place = path && place_of(path, line.to_i)
        { message: reason || text, **(place ? { place: place.merge(column: indent && indent.size + 1) } : {}) }
      end
    end
  end
end
