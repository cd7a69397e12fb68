subdir('reference')
subdir('sim')
