test('line',
  executable('line-test', 'line-test.c', '../../virtual/clock.c', '../../virtual/history.c',
    dependencies: [core, criterion]),
  suite: 'unit')
