# yaml-language-server: $schema=../dist/schema.json
version: 1
ignore:
  # These repos have drifted on purpose.
  - examples/fleet
