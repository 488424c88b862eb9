# Requests from the worker and events for it, as JSON over a device.
require '/bundle/setup' if File.exist?('/bundle/setup.rb')
require 'json'

module InlineCodeSuite
  module Channel
    PARSE = JSON.method(:parse)
    ESCAPES = (0..31).to_h { |code| [code.chr, format('\u%04x', code)] }.merge('"' => '\"', '\\' => '\\\\').freeze

    class << self
      def receive
        @device ||= File.open('/dev/harness', 'r+b').tap { File.unlink('/dev/harness') }
        @write ||= @device.method(:syswrite)
        PARSE.call(@device.read.force_encoding('UTF-8'), symbolize_names: true)
      end

      def tell(type, **fields) = @write.call("#{encode({ type:, **fields })}\n")

      private

      # Not `to_json`, which exercises define for themselves.
      def encode(value)
        case value
        when Hash then "{#{value.map { |key, item| "#{encode(key.name)}:#{encode(item)}" }.join(',')}}"
        when Array then "[#{value.map { |item| encode(item) }.join(',')}]"
        when String then %("#{String.new(value, encoding: 'UTF-8').scrub.gsub(/["\\\x00-\x1f]/, ESCAPES)}")
        when nil then 'null'
        else value.to_s
        end
      end
    end
  end
end
