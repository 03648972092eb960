// Settings that equal a link's defaults are left out of it, so each fixture lists them all.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readExploreLink } from '../../src/app/explore/link';

it.each(JSON.parse(readFileSync('test/fixtures/formats/links-v1-views.json', 'utf8')))(
  '$address means what it did',
  ({ address, settings }) => {
    const opened = readExploreLink(address.split('?')[1]);
    expect(opened.problem).toBeUndefined();
    expect(opened.settings).toMatchObject(settings);
  },
);
