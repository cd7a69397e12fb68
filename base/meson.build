base = declare_dependency(
  link_with: static_library('base',
    'buffer.c', 'error.c', 'memory.c', 'parse.c', 'text.c', 'textfile.c', 'timers.c', 'value.c', 'value-text.c',
    include_directories: includes),
  include_directories: includes)

# Apart, so that only the programs that read INI files need inih.
inifile = declare_dependency(
  link_with: static_library('inifile', 'inifile.c', dependencies: [base, dependency('inih')]),
  dependencies: base)
