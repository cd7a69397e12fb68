# signagectl as it is typed at a shell.
