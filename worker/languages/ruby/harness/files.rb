# The files of a run, and which of them are trusted.
require 'fileutils'

module InlineCodeSuite
  HOME = '/exercise'.freeze
  # By absolute path. It is frozen once a run has filled it.
  FILES = {}

  # A learner's tab is `untrusted` in a run of test code, unless it is that test code. `shown_text` is what the learner
  # can see of the text.
  SourceFile = Data.define(:name, :path, :text, :shown_text, :owner, :role, :location, :untrusted) do
    def self.from(source, graded:)
      location = HOME + File.expand_path(source[:path].sub(/\A~/, './~'), '/')
      untrusted = graded && source[:owner] == 'learner' && source[:role] != 'test'
      fields = { **source.slice(:name, :path, :text, :owner, :role), shown_text: source[:shownText] || source[:text] }
      new(**fields.transform_values(&:freeze), location:, untrusted:)
    end

    def self.untrusted?(location) = FILES[location]&.untrusted

    def self.untrusted_on_stack? = caller_locations.any? { |frame| untrusted?(frame.path) }

    # The file whose top level is running.
    def self.running
      frame = caller_locations.find { |each| FILES.key?(each.path) && each.label.match?(/\A<(compiled|top|main)/) }
      frame && FILES[frame.path]
    end

    def self.place_of(location, line) = (FILES[location]&.place(line) if line&.positive?)

    # Whether the exercise has this word, though nowhere that the learner can see.
    def self.hidden_word?(word)
      pattern = /\b#{Regexp.escape(word)}\b/
      files = FILES.values
      files.any? { |file| file.text.match?(pattern) } && files.none? { |file| file.shown_text.match?(pattern) }
    end

    def place(line) = { tab: name, line: }

    def ordinary? = role == 'ordinary'

    def hidden? = shown_text.empty? && !text.empty?

    def test_or_helper? = role == 'test' || role == 'helper'

    def write
      FileUtils.mkdir_p(File.dirname(location))
      File.write(location, text)
    end
  end
end
