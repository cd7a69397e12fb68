subdir('ctl')
subdir('reference')
subdir('sim')
