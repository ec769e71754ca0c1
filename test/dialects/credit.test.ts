import { expect, test } from 'vitest';
import { readCredit } from '../../src/dialects/credit.ts';

const VERBATIM = 'Everyone is permitted to copy and distribute verbatim copies\nof this license document.';
const SSPL = `Server Side Public License\nVERSION 1, OCTOBER 16, 2018\n\nCopyright © 2018 MongoDB, Inc.\n\n${VERBATIM}`;
const FSF = `Copyright (C) 2007 Free Software Foundation, Inc. <https://fsf.org/>\n${VERBATIM}`;
const BSD = 'Redistribution and use in source and binary forms are permitted.';

test.each([
  [SSPL, undefined, 'SSPL-1.0'],
  [`Copyright (c) 2024 Acme Ltd. All rights reserved.\n\n${SSPL}`, '2024 Acme Ltd', 'SSPL-1.0'],
  [
    `Your choice of the Redis Source Available License v2, the Server Side Public License v1, or the GNU Affero General Public License v3.\n\n${SSPL}`,
    undefined,
    'RSALv2 or SSPL-1.0 or AGPL-3.0',
  ],
  [
    `GNU AFFERO GENERAL PUBLIC LICENSE\nVersion 3\n\n${FSF}\nCopyright (C) <year> <name of author>`,
    undefined,
    'AGPL-3.0',
  ],
  [`GNU GENERAL PUBLIC LICENSE\nVersion 2, June 1991\n\n${FSF}`, undefined, 'GPL-2.0'],
  ['Apache License\nVersion 2.0\n\nCopyright [yyyy] [name of copyright owner]', undefined, 'Apache-2.0'],
  [`Copyright 2020 Acme\n\n${BSD}`, '2020 Acme', 'BSD-2-Clause'],
  [`${BSD} Neither the name of Acme may be used.`, undefined, 'BSD-3-Clause'],
  ['MIT License\n\nCopyright (c) Acme Corporation.', 'Acme Corporation', 'MIT'],
  ['Business Source License 1.1\nChange License: Apache License, Version 2.0', undefined, 'BUSL-1.1'],
  ['"Commons Clause" License Condition\nLicense: Apache License, Version 2.0', undefined, undefined],
])('the credit of %j', (text, copyright, license) => {
  const credit = readCredit({ paths: ['LICENSE'], read: () => Buffer.from(text) });
  expect([credit.copyright, credit.license]).toEqual([copyright, license]);
});
