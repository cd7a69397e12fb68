test('nec-frames',
  executable('test-nec-frames',
    'test-frames.c', '../../unit/protocols/frames.c', '../../unit/protocols/support.c',
    dependencies: [protocols, framer, criterion]),
  suite: 'unit')

test('nec-quirks',
  executable('test-nec-quirks',
    'test-quirks.c', 'test-pauses.c', 'test-selections.c', '../../unit/protocols/support.c',
    dependencies: scenario_harness),
  suite: 'unit')

test('nec-bus',
  executable('test-nec-bus', 'test-bus.c', dependencies: integration),
  depends: [signagectl, signaged, signage_sim],
  suite: 'integration', timeout: 120)
