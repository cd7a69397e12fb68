test('philips-frames',
  executable('test-philips-frames',
    'test-frames.c', 'test-replies.c', '../../unit/protocols/frames.c', '../../unit/protocols/support.c',
    dependencies: [protocols, framer, criterion]),
  suite: 'unit')

test('philips-quirks',
  executable('test-philips-quirks', 'test-quirks.c', '../../unit/protocols/support.c', dependencies: scenario_harness),
  suite: 'unit')
