base = declare_dependency(
  link_with: static_library('base', 'buffer.c', 'error.c', 'memory.c', 'text.c', 'value.c',
    include_directories: includes),
  include_directories: includes)
