# The verbs of signagectl that manage a site. test-NAME.c holds the Criterion suite NAME.
foreach name : ['import', 'sheet', 'site-verbs', 'week']
  test(name, executable('test-' + name, 'test-@0@.c'.format(name),
      dependencies: [integration, name == 'sheet' ? sheets : []]),
    args: ['--jobs', '8'], depends: [signagectl, signaged, signage_sim], suite: 'integration', timeout: 300)
endforeach
