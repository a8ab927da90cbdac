import assert from 'node:assert/strict';
import test from 'node:test';
import { operationMarkup } from '../../web/src/base/text/tex.ts';

const r = String.raw;

test('an operation keeps its meaning on one line', () => {
  for (const [tex, markup] of [
    [r`\frac{v_{1}}{\mathit{rate}_{2}}`, 'v_{1} / rate_{2}'],
    [r`\frac{x}{2 \times 10^{-7}}`, 'x / (2 × 10^{-7})'],
    [r`\sqrt{v_{2}}`, '√v_{2}'],
    [r`\sqrt[3]{x}`, '∛x'],
    [r`\left(\sqrt{x}\right)^{2}`, '(√x)^{2}'],
    [r`x^{v_{1}}`, 'x ˆ v_{1}'],
    [r`x^{\mathit{rate}}`, 'x^{rate}'],
    [r`x^{\mathit{rate}_{2}}`, 'x ˆ rate_{2}'],
    [r`x^{2 \times 10^{-7}}`, 'x ˆ (2 × 10^{-7})'],
    [r`\log_{2}\left(x\right)`, 'log_{2}(x)'],
    [r`\log_{v_{1}}\left(x\right)`, 'log[v_{1}](x)'],
  ])
    assert.equal(operationMarkup(tex), markup);
});
