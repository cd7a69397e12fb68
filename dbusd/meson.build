# A folder uses only those with a lower number; tests/layers checks that.
subdir('1-platform')
subdir('2-config')
subdir('3-transport')
subdir('4-line')
subdir('5-display')
subdir('6-control')
subdir('7-site')
subdir('8-backup')
subdir('8-group')
subdir('8-report')
subdir('8-scan')
subdir('8-trace')
subdir('9-bus')

# Without the platform and the transport, for which tests/virtual has substitutes.
core = declare_dependency(
  link_with: static_library('core',
    line_sources, display_sources, control_sources, site_sources,
    backup_sources, group_sources, report_sources, scan_sources, trace_sources,
    dependencies: [daemon_config, framer, protocols]),
  dependencies: [daemon_config, framer, protocols])

signaged = executable('signaged', 'main.c', bus_sources,
  dependencies: [bus_value, core, platform, transport],
  install: true)
