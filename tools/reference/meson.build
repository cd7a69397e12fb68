reference_directory = meson.project_source_root() / 'docs' / 'reference'
reference = declare_dependency(
  link_with: static_library('reference', 'page.c', dependencies: protocols),
  dependencies: protocols)

if meson.can_run_host_binaries()
  run_target('update-reference',
    command: [executable('signage-reference', 'main.c', dependencies: reference), reference_directory])
endif
