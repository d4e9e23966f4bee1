root: true
extends: eslint:recommended
env: {browser: true, es2020: true}
rules:
  # The files are joined into one script, so they share names; the type checker follows those.
  no-undef: off
  no-unused-vars: [error, {vars: local}]
  eqeqeq: error
  no-var: error
  prefer-const: error
  semi: error
  max-len: [error, 120]
  # Users' text must stay text.
  no-restricted-properties: [error, {property: innerHTML}, {property: insertAdjacentHTML}]
