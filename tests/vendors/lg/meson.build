test('lg-frames',
  executable('test-lg-frames',
    'test-frames.c', 'test-reads.c', '../../unit/protocols/support.c',
    dependencies: [protocols, framer, criterion]),
  suite: 'unit', timeout: 120)

test('lg-quirks',
  executable('test-lg-quirks', 'test-quirks.c', dependencies: scenario_harness),
  suite: 'unit', timeout: 120)
