subdir('unit')
subdir('integration')
subdir('vm')
