// Only a Jest that does not read `exports` in package.json finds this file for `gtkds/jest`.
throw new Error("gtkds needs Jest 28 or later, and this is an older one");
