# What needs no bus and no process.
harness_basics = files('harness/basics.c', 'harness/section.c')

integration_harness = harness_basics + files(
  'harness/cable.c',
  'harness/client.c',
  'harness/ctl.c',
  'harness/daemon.c',
  'harness/peer.c',
  'harness/process.c',
  'harness/rig.c',
  'harness/sim.c',
  'fleet.c',
  'namespaces.c',
  'samples.c',
)

# test-NAME.c holds the Criterion suite NAME.
integration_suites = [
  'fairness',
  'limits',
  'comings',
  'field-a6',
  'field-mdc',
  'keep',
  'groups',
  'lines',
  'mdc',
  'mdc-rows',
  'metrics',
  'members',
  'neovo',
  'network',
  'objects',
  'outage',
  'power',
  'reload',
  'resend',
  'rules',
  'scale',
  'scan',
  'diagnosis',
  'simulator',
  'startup',
  'state',
  'strays',
  'trace',
  'wire',
]

if openssl.found()
  integration_suites += 'secure'
endif

integration_arguments = [
  '-DSIGNAGECTL_PATH="@0@"'.format(signagectl.full_path()),
  '-DHAVE_TLS=@0@'.format(openssl.found().to_int()),
  '-DSIGNAGED_PATH="@0@"'.format(signaged.full_path()),
  '-DSIGNAGE_SIM_PATH="@0@"'.format(signage_sim.full_path()),
]
integration_libraries = [base, bus_value, criterion, libsystemd, cc.find_library('util', required: false)]
integration = declare_dependency(
  link_with: static_library('harness', integration_harness,
    c_args: integration_arguments,
    dependencies: integration_libraries),
  compile_args: integration_arguments,
  dependencies: integration_libraries)

# More jobs than cores, because these tests mostly wait.
foreach name : integration_suites
  libraries = [integration, protocols, name == 'secure' ? openssl : []]
  test(name, executable('test-' + name, 'test-@0@.c'.format(name), dependencies: libraries),
    args: ['--jobs', '8'],
    depends: [signagectl, signaged, signage_sim],
    suite: 'integration',
    timeout: 300)
endforeach

slow_disk = shared_module('slow-disk', 'slow-disk.c', override_options: ['b_sanitize=none', 'b_coverage=false'])
test('disk',
  executable('test-disk', 'test-disk.c',
    c_args: '-DSLOW_DISK_PATH="@0@"'.format(slow_disk.full_path()),
    dependencies: [integration, protocols]),
  args: ['--jobs', '8'], depends: [signaged, signage_sim, slow_disk], suite: 'integration', timeout: 300)

subdir('access')
test('access',
  executable('test-access', access_sources,
    c_args: [
      '-DPOLICY_DIRECTORY="@0@"'.format(meson.project_source_root() / 'policy'),
      '-DUNIT_PATH="@0@"'.format(meson.project_build_root() / 'policy/signaged.service'),
    ],
    dependencies: [integration, protocols]),
  args: ['--jobs', '8'],
  depends: [signaged, signage_sim],
  suite: 'integration',
  timeout: 300)

example = executable('follow', '../../docs/examples/follow.c', dependencies: libsystemd)
test('clients',
  executable('test-clients', 'test-clients.c',
    c_args: '-DEXAMPLE_PATH="@0@"'.format(example.full_path()),
    dependencies: integration),
  args: ['--jobs', '8'], depends: [example, signaged, signage_sim], suite: 'integration', timeout: 300)

published = executable('test-published', 'test-published.c',
  c_args: '-DSOURCE_DIRECTORY="@0@"'.format(meson.project_source_root()),
  dependencies: [daemon_config, integration, protocols])
test('published', published, depends: [signaged, signage_sim], suite: 'integration', timeout: 300)
run_target('update-interfaces',
  command: [published, '--filter', 'published/interface_*'],
  env: {'SIGNAGE_UPDATE_INTERFACES': '1'},
  depends: signaged)

test('backup',
  executable('test-backup', 'test-backup.c',
    c_args: '-DSOURCE_DIRECTORY="@0@"'.format(meson.project_source_root()),
    dependencies: [integration, protocols]),
  args: ['--jobs', '8'], depends: [signagectl, signaged, signage_sim], suite: 'integration', timeout: 300)

test('ctl',
  executable('test-ctl', 'test-ctl.c',
    c_args: '-DCOMPLETION_PATH="@0@"'.format(meson.project_source_root() / 'tools/ctl/completion.sh'),
    dependencies: integration),
  args: ['--jobs', '8'], depends: [signagectl, signaged, signage_sim], suite: 'integration', timeout: 300)

test('report',
  executable('test-report', 'test-report.c', 'test-report-file.c',
    c_args: '-DSOURCE_DIRECTORY="@0@"'.format(meson.project_source_root()),
    dependencies: [integration, simulated_displays]),
  args: ['--jobs', '8'], depends: [signagectl, signaged, signage_sim], suite: 'integration', timeout: 1200)

subdir('hours')
subdir('manage')
subdir('shell')
subdir('site')
