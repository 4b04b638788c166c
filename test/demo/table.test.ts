import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { serveBuild, useSite } from './site.js';

const open = useSite(serveBuild);

function paste(page, text, selector = 'body') {
  return page.$eval(
    selector,
    (target, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      target.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    },
    text,
  );
}

function drop(page, name, text) {
  return page.$eval(
    'h1',
    (target, name, text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      target.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    },
    name,
    text,
  );
}

describe("a user's table", () => {
  it('is picked, and its labels stay text on the page and in the download', async () => {
    const { page, folder, outcome, text, download } = await open('source=table');
    expect(await outcome()).toBe('idle');
    const path = join(folder, 'vans.csv');
    await writeFile(path, ';<img src=x>;Köln\r\n=1+1;1,5;5,5\r\nVan 2;5,25;\r\n', 'latin1');
    const [chooser] = await Promise.all([page.waitForFileChooser(), page.click('#pick')]);
    await chooser.accept([path]);
    await page.waitForSelector('#solve[data-state="done"]');

    expect(await text('#table-name')).toBe('vans.csv');
    expect([await text('#optimum'), await text('#bottleneck')]).toEqual(['5.5', '=1+1 → Köln']);
    expect(await text('#notes')).toMatch(/1 cell.*forbidden/);
    expect(await text('#pairs')).toContain('Van 2 → <img src=x>');
    expect(await page.$('#solve img')).toBeNull();
    const csv = await download('#solve', 'lbap-assignment.csv');
    expect(csv).toMatch(/^\uFEFF/);
    expect(csv).toContain(`"'=1+1","Köln",`);
  });

  it('is dropped or pasted anywhere, dense or sparse', async () => {
    const { page, outcome, text } = await open();
    await outcome();
    const entries = '2 3 3\n1 1 4\n1 3 9\n2 1 6\n';
    await drop(page, 'a.mtx', `%%MatrixMarket matrix coordinate real general\n${entries}`);
    expect(await outcome()).toBe('done');
    expect([await text('#optimum'), await text('#shape')]).toEqual(['9', '2 × 3']);

    await paste(page, '\tNorth\tSouth\nVan 1\t1\t5\nVan 2\t6\t8\n');
    await outcome();
    expect([await text('#optimum'), await text('#bottleneck')]).toEqual(['6', 'Van 2 → North']);

    await paste(page, '17', '[name="seed"]');
    expect([await outcome(), await text('#optimum')]).toEqual(['done', '6']);
  });

  it('is drawn with costs that are vast, tiny or one bit apart', async () => {
    const { page, outcome, text } = await open('source=table');
    await outcome();
    for (const [rows, optimum] of [
      ['[[-1.7e308,1e308,1.5e308],[-1e308,1.6e308,1.7e308],[0,1.2e308,1.3e308]]', '1.3e+308'],
      ['[[5e-324,2e-323],[1e-323,4e-323]]', '1.97626e-323'],
      ['[[1,1,1],[1,1.0000000000000002,2],[1,2,1.0000000000000004]]', '1'],
    ]) {
      await drop(page, 'costs.json', rows);
      expect([await outcome(), await text('#optimum')]).toEqual(['done', optimum]);
    }
  });

  it('has its faults located, and follows the reading options', async () => {
    const { page, outcome, text } = await open();
    await outcome();
    await paste(page, '1,2,3\n4,oops,6\n7,8,9\n');
    expect(await outcome()).toBe('failed');
    expect(await text('#solve .error')).toMatch(/^Line 2, column \d+/);

    await paste(page, '0,7\n3,0\n');
    await outcome();
    expect(await text('#optimum')).toBe('0');
    await page.click('[name="read-forbid-diagonal"]');
    await outcome();
    expect(await text('#optimum')).toBe('7');
    expect(await text('#notes')).toContain('forbidDiagonal');

    await page.click('#more-options summary');
    await page.click('[name="maximize"]');
    await outcome();
    expect(await text('#optimum')).toBe('3');
  });
});
