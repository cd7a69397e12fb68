integration_harness = files(
  'harness/cable.c',
  'harness/client.c',
  'harness/daemon.c',
  'harness/peer.c',
  'harness/process.c',
  'harness/rig.c',
  'harness/sim.c',
  'samples.c',
)

# test-NAME.c holds the Criterion suite NAME.
integration_suites = [
  'lines',
  'members',
  'objects',
  'rules',
  'simulator',
  'startup',
  'wire',
]

integration_sources = []
foreach name : integration_suites
  integration_sources += 'test-@0@.c'.format(name)
endforeach

integration_tests = executable('integration-tests', integration_harness, integration_sources,
  c_args: [
    '-DSIGNAGED_PATH="@0@"'.format(signaged.full_path()),
    '-DSIGNAGE_SIM_PATH="@0@"'.format(signage_sim.full_path()),
  ],
  dependencies: [base, bus_value, criterion, libsystemd, cc.find_library('util', required: false)])

# More jobs than cores, because these tests mostly wait.
foreach name : integration_suites
  test(name, integration_tests,
    args: ['--jobs', '4', '--filter', name + '/*'],
    depends: [signaged, signage_sim],
    suite: 'integration',
    timeout: 300)
endforeach
