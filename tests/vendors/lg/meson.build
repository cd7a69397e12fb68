test('lg-frames',
  executable('test-lg-frames',
    'test-frames.c', 'test-reads.c', '../../unit/protocols/support.c',
    dependencies: [protocols, framer, criterion]),
  suite: 'unit', timeout: 120)

test('lg-quirks',
  executable('test-lg-quirks', 'test-quirks.c', dependencies: scenario_harness),
  suite: 'unit', timeout: 120)

test('lg-bus',
  executable('test-lg-bus', 'test-bus.c', dependencies: integration),
  depends: [signagectl, signaged, signage_sim],
  suite: 'integration', timeout: 120)
