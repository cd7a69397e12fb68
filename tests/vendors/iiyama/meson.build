test('iiyama-frames',
  executable('test-iiyama-frames',
    'test-frames.c', '../../unit/protocols/frames.c', '../../unit/protocols/support.c',
    dependencies: [protocols, framer, criterion]),
  suite: 'unit')

test('iiyama-quirks',
  executable('test-iiyama-quirks', 'test-quirks.c', dependencies: scenario_harness),
  suite: 'unit')
