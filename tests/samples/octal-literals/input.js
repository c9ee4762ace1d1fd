// Octal numbers and escapes.
log(0755, 089, 08.5, 00, "\101\60\0\08\8\400", { 010: 1 }, 010.toString())
