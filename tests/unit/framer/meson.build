test('framer',
  executable('test-framer', 'literal.c', 'property.c', 'receiver.c', dependencies: [base, criterion, framer]),
  suite: 'unit', timeout: 120)
