# Without its loop, its links and its log, for which tests/virtual has substitutes.
simulated_displays = declare_dependency(
  link_with: static_library('simulated-displays',
    'answer.c',
    'display.c',
    'fault.c',
    'initial-report.c',
    'line.c',
    'outage.c',
    'parse.c',
    'quirk.c',
    'reply.c',
    'row-index.c',
    'wire.c',
    dependencies: [base, framer, protocols]),
  dependencies: [base, framer, protocols])

signage_sim = executable('signage-sim',
  'control.c',
  'link.c',
  'log.c',
  'loop.c',
  'main.c',
  'options.c',
  'wake.c',
  openssl.found() ? 'secure.c' : 'secure-absent.c',
  dependencies: [openssl, simulated_displays, cc.find_library('util', required: false)],
  install: true)
