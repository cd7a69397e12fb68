test('protocols',
  executable('test-protocols',
    'frames.c', 'lint.c', 'lint-layout.c', 'support.c',
    'test-catalog.c', 'test-dialects.c', 'test-display.c', 'test-layouts.c', 'test-leaves.c', 'test-lint.c',
    'test-frames-ifp.c', 'test-frames-pd.c', 'test-frames-pn.c', 'test-frames-qm.c', 'test-reference.c',
    c_args: '-DREFERENCE_DIRECTORY="@0@"'.format(reference_directory),
    dependencies: [protocols, reference, framer, criterion]),
  suite: 'unit', timeout: 120)
