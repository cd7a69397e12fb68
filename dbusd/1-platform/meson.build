platform = declare_dependency(
  link_with: static_library('platform',
    'file-watch.c',
    'local-time.c',
    'log.c',
    'loop.c',
    'random.c',
    'state-file.c',
    'state-journal.c',
    'state.c',
    'work-queue.c',
    'work.c',
    dependencies: [base, libsystemd, dependency('threads')]),
  dependencies: base)
