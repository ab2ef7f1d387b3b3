# Programs that run the code that they are given.
- names: [sh, bash, zsh, dash, ksh, ash, mksh, fish, csh, tcsh]
  source: unverified
  takes_value: [-o, -O, --rcfile, --init-file]
  plus: true
  own_operands: 0
  does: shell
- names: [pwsh, powershell]
  source: unverified
  style: any_case
  takes_value: [-executionpolicy, -file]
  code: [-command, -c]
  last: [-command, -c]
  does: powershell
- {names: [invoke-expression, iex], source: unverified, does: powershell}
- names: [python, python2*, python3*, pypy, pypy3*, py]
  source: unverified
  takes_value: [-m, -W, -X]
  code: -c
  last: [-c, -m]
  own_operands: 0
  does: program
- names: [node, nodejs, tsx, ts-node]
  source: unverified
  takes_value: [-r, --require, --import, --loader, --env-file, --input-type]
  code: [-e, --eval]
  own_operands: 0
  does: program
- names: [perl, perl5*, ruby, ruby2*, ruby3*]
  source: unverified
  attached: [-i, -I, -M, -m, -F, -x, -r]
  code: [-e, -E]
  writes: [{how: edit, files: {after_script: [-e, -E]}, when: -i}]
  own_operands: 0
  does: program
- {names: [php, php7*, php8*], source: unverified, takes_value: [-d, -c], code: -r, own_operands: 0, does: program}
- {names: make, source: unverified, everyday: make, takes_value: [-f, -j], directory: [-C, --directory]}
