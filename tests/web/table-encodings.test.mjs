import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import test from 'node:test';
import { readTable } from '../../dist/descent.mjs';
import { encode } from '../support/encode.mjs';
import { inProject } from '../support/project.mjs';

const CYRILLIC = ['windows-1251', 'koi8-r', 'ibm866'];
const JAPANESE = ['shift_jis', 'euc-jp'];

/** Names, and then the texts of the first column. */
const TABLES = [
  [CYRILLIC, 'город,цена', 'Москва', 'Казань'],
  [CYRILLIC, 'id,Температура', 'a', 'b'],
  [CYRILLIC, 'Регион,Площадь кв.м', 'СЕВЕР', 'ЮГ'],
  [['windows-1251'], 'місто,ціна', 'Київ', 'Львів'],
  [JAPANESE, '都市,価格', '東京', '大阪'],
  [JAPANESE, 'カテゴリ,BMI指数', 'りんご', 'みかん'],
  [['gb18030'], '城市,价格', '北京', '上海'],
  [['gb18030'], '姓名,年龄', '张三', '李四'],
  [['big5'], '城市,價格', '臺北', '高雄'],
  [['euc-kr'], '도시,가격', '서울', '부산'],
  [['windows-1252'], 'Größe,Maß', 'süß', 'Öl'],
  [['windows-1252'], 'été,à', 'Élève', '«ça»'],
  [['windows-1252'], 'ação,preço', 'São', 'é'],
  [['windows-1252'], 'päivämäärä,määrä', 'ääni', 'yö'],
  [['windows-1252'], 'T °C,PM µg/m³', '°F', '±½'],
  [['windows-1252'], 'rating,£', '€€€', '££££'],
  [['windows-1252'], 'Þýðing,stærð', 'þú', 'æð'],
];

for (const [encodings, names, ...texts] of TABLES) {
  for (const encoding of encodings) {
    test(`“${names}” is recognized in ${encoding}, in a short file and late in a long one`, async () => {
      const rows = texts.map((text) => `${text},1\n`).join('');
      for (const filler of ['', 'x,2\n'.repeat(20_000)]) {
        const bytes = encode(`${names}\n${filler}${rows}`, encoding);
        const { columns, ambiguities } = await readTable(bytes);
        assert.equal(columns.map(({ name }) => name).join(), names);
        assert.deepEqual(columns[0].values.slice(-2), texts);
        assert.equal(ambiguities[0].choices[0].options.encoding, encoding);
      }
    });
  }
}

test('signs among many numbers do not outweigh a few names', async () => {
  const rows = Array.from({ length: 50 }, (_, i) => `${i + 1}\u00a0250,5;${i} €\n`).join('');
  for (const [names, encoding] of [
    ['доход;цена', 'windows-1251'],
    ['Größe;coût', 'windows-1252'],
  ]) {
    const { columns } = await readTable(encode(`${names}\n${rows}`, encoding));
    assert.deepEqual(
      columns.map(({ name, values }) => [name, values[1]]),
      names.split(';').map((name, j) => [name, [2250.5, 1][j]]),
    );
  }
});

test('a file too short to tell offers each encoding, and the right choice reads it', async () => {
  for (const [encodings, names] of TABLES) {
    for (const encoding of encodings) {
      const letter = names.match(/[^ -~]/)[0];
      const bytes = encode(`${letter},b\n1,2\n`, encoding);
      const [{ choices } = {}] = (await readTable(bytes)).ambiguities;
      // Two bytes may happen to be UTF-8.
      const options = choices
        ? choices.find((choice) => choice.options.encoding === encoding).options
        : { encoding };
      assert.equal((await readTable(bytes, options)).columns[0].name, letter);
    }
  }
});

test("Windows' name for an encoding is understood", async () => {
  const { columns } = await readTable(encode('価格\n1\n', 'shift_jis'), { encoding: 'CP932' });
  assert.equal(columns[0].name, '価格');
});

test('the detector is credited, and is in no script of the site but the table reader', () => {
  const asset = (name) => readFileSync(inProject(`dist/assets/${name}`), 'utf8');
  const scripts = readdirSync(inProject('dist/assets')).filter((name) => name.endsWith('.js'));
  assert.deepEqual(
    scripts.filter((name) => asset(name).includes('ISO-2022-KR')),
    ['table-reader.js'],
  );
  assert.match(asset('credits.txt'), /^chardet\n\nCopyright/m);
});
