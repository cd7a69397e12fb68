# What signagectl and signage-mqtt share.
client_libraries = [base, bus_value, dependency('jansson', version: '>= 2.11'), libsystemd]
client = declare_dependency(
  link_with: static_library('client', 'index.c', 'json.c', 'outcome.c', 'output.c', 'progress.c', 'table.c',
    dependencies: client_libraries),
  dependencies: client_libraries)
