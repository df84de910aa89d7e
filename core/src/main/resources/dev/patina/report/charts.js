// Draws each element that ChartJson describes. Users' text reaches the page only as DOM text nodes or as the
// return value of a formatter function, since ECharts reads formatter strings as templates and tooltips as HTML.
'use strict';

// Okabe and Ito's colours, which stay apart under the common kinds of colour blindness, less their faint yellow.
const DISTINCT = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#333333'];
// Stops of the viridis scale, whose order survives colour blindness and grey print.
const ORDERED = ['#fde725', '#5ec962', '#21918c', '#3b528b', '#440154'];
const DASHES = ['solid', 'dashed', 'dotted'];
const SYMBOLS = [['circle', '\u25cf'], ['triangle', '\u25b2'], ['rect', '\u25a0'], ['diamond', '\u25c6']];
const INK = '#1d272e';
const PLOT_HEIGHT = 304;

const isLine = s => s.kind === 'line' || s.kind === 'steps';
const isBars = s => s.kind === 'bars' || s.kind === 'stacked_bars';
const pairs = (x, y) => x.map((value, i) => [value, y[i]]);

function format(value, digits, grouped = Math.abs(value) >= 1e4) {
  if (value === null) return 'none';
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-5 || size >= 1e15)) return Number(value.toPrecision(digits)).toExponential();
  const whole = size >= 1 ? Math.floor(Math.log10(size)) + 1 : 0;
  return (value + 0).toLocaleString('en-US',
    {maximumSignificantDigits: Math.max(digits, whole), useGrouping: grouped});
}

// Four significant digits, or as many as tell the ends of a narrow interval apart.
function digitsFor(low, high) {
  const digits = Math.ceil(Math.log10(Math.abs(high) / (high - low))) + 2;
  return digits > 4 && digits <= 12 ? digits : 4;
}

// A value as its axis has it read.
function reading(a, value, digits) {
  if (value === null || a.style === 'numbers') return format(value, digits);
  return a.style === 'years' ? format(value, Math.max(digits, 6), false) : format(100 * value, digits - 1) + '%';
}

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

function assignStyles(all) {
  const areas = all.filter(s => s.kind === 'area');
  const own = all.filter((s, i) => s.kind !== 'area' && s.colorOf === i);
  const ramp = (i, count) => echarts.color.lerp(count > 1 ? i / (count - 1) : 0.5, ORDERED);
  all.forEach((s, i) => {
    const rank = own.indexOf(s);
    if (s.colorOf !== i) {
      s.color = all[s.colorOf].color;
    } else if (s.kind === 'area') {
      s.color = ramp(areas.indexOf(s), areas.length);
    } else {
      s.color = own.length > DISTINCT.length ? ramp(rank + 1, own.length + 1) : DISTINCT[rank];
    }
    s.dash = DASHES[Math.max(0, all.filter(isLine).indexOf(s)) % DASHES.length];
    s.symbol = SYMBOLS[Math.max(0, all.filter(t => t.kind === 'points').indexOf(s)) % SYMBOLS.length];
  });
}

// The legend carries its own styles, since a user's page has no style sheet of ours.
function styled(node, ...styles) {
  Object.assign(node.style, ...styles);
  return node;
}

function key(s, kind) {
  const shape = isLine({kind}) ? {width: '22px', height: '0', borderTop: '3px ' + s.dash}
    : kind === 'points' ? {lineHeight: '11px'}
    : {background: s.color, ...(kind === 'band' ? {width: '22px', opacity: 0.2} : {})};
  return styled(element('span', '', kind === 'points' ? s.symbol[1] : ''),
    {display: 'inline-block', width: '12px', height: '12px', marginRight: '6px', verticalAlign: 'middle', color: s.color},
    shape);
}

function legend(all) {
  const node = styled(element('div', 'legend'), {display: 'flex', flexWrap: 'wrap', gap: '2px 18px', fontSize: '13px'});
  for (const s of all) {
    const limits = s.yLimits || s.xLimits;
    const bars = limits && s.kind === 'points' ? ' (bars: ' + limits.name + ')' : '';
    if (all.length > 1 || limits) node.append(element('span', '', key(s, s.kind), s.name + bars));
    if (limits && isLine(s)) node.append(element('span', '', key(s, 'band'), limits.name));
  }
  return node;
}

const decoration = more => ({type: 'line', silent: true, symbol: 'none', tooltip: {show: false}, zlevel: 0, ...more});

// The small ECharts build cannot stack on two axes of numbers, nor draw polygons. So a region is a line that runs out
// along its top and back along its bottom: the fills under the two passes cancel everywhere but between them.
function region(x, low, high, stepped, areaStyle) {
  const data = [];
  let top = [];
  let bottom = [];
  for (let i = 0; i <= x.length; i++) {
    if (stepped && top.length && i < x.length) {
      top.push([x[i], high[i - 1]]);
      bottom.push([x[i], low[i - 1]]);
    }
    if (i < x.length && low[i] !== null && high[i] !== null) {
      top.push([x[i], high[i]]);
      bottom.push([x[i], low[i]]);
    } else if (top.length) {
      data.push(top, bottom.reverse(), [[top[0][0], null]]);
      top = [];
      bottom = [];
    }
  }
  return decoration({data: data.flat(), lineStyle: {width: 0}, areaStyle: {origin: 'start', ...areaStyle}, z: 1});
}

function errorBars(s) {
  const data = [];
  s.x.forEach((x, i) => {
    if (s.yLimits) data.push([x, s.yLimits.low[i]], [x, s.yLimits.high[i]], [x, null]);
    if (s.xLimits) data.push([s.xLimits.low[i], s.y[i]], [s.xLimits.high[i], s.y[i]], [x, null]);
  });
  return decoration({data, lineStyle: {color: s.color, width: 1.2, opacity: 0.7}});
}

// A caption goes to the corner of its point that has the fewest other points, among those with room for it.
function corner(s, i, spec, lines) {
  const least = s.x.reduce((a, b) => Math.min(a, b));
  const along = (s.x[i] - least) / (s.x.reduce((a, b) => Math.max(a, b)) - least);
  const sides = along > 0.8 ? [-1] : along < 0.2 ? [1] : along > 0.5 ? [-1, 1] : [1, -1];
  const crowd = ([dx, dy]) =>
    s.x.filter((x, k) => dx * (x - s.x[i]) > 0 && s.y[k] !== null && dy * (s.y[k] - s.y[i]) >= 0).length;
  const [dx, dy] = sides.flatMap(side => [[side, 1], [side, -1]]).reduce((a, b) => crowd(b) < crowd(a) ? b : a);
  // A caption of several lines goes towards the middle, where it covers no axis.
  const ys = s.y.filter(y => y !== null);
  const above = 2 * s.y[i] < ys.reduce((a, b) => Math.min(a, b), Infinity) + ys.reduce((a, b) => Math.max(a, b), -Infinity);
  const up = (lines > 1 ? above : dy > 0) !== spec.y.reversed;
  return {position: (dx < 0) !== spec.x.reversed ? 'left' : 'right', offset: [0, (up ? -1 : 1) * (7 + 8 * lines)]};
}

function highlights(s, spec, width) {
  return decoration({
    type: 'scatter', symbol: 'circle', symbolSize: 17, z: 5,
    itemStyle: {color: 'transparent', borderColor: INK, borderWidth: 2, opacity: 1},
    data: s.highlights.map(([i, caption]) => [i, wrap(caption, 0.3 * width, 15)]).map(([i, lines]) => ({
      value: [s.x[i], s.y[i]],
      label: {
        show: true, formatter: () => lines.join('\n'), ...corner(s, i, spec, lines.length), distance: 2,
        color: INK, fontSize: 13, fontWeight: 'bold', lineHeight: 16, backgroundColor: 'rgba(255,255,255,0.85)', padding: [2, 4]
      }
    }))
  });
}

// The series of the spec come first and in order, so that a tooltip's seriesIndex leads back to them.
function layers(spec, width) {
  const extra = [];
  let floor = null;
  let pile = null;
  const main = spec.series.map((s, rank) => {
    // Without a zlevel, ECharts warns in the console when the mouse first passes over a line.
    const base = {
      data: pairs(s.x, s.y), itemStyle: {color: s.color, opacity: 1}, emphasis: {disabled: true}, z: 3, zlevel: 0
    };
    if (s.highlights.length) extra.push(highlights(s, spec, width));
    if (s.kind === 'bars') return {...base, type: 'bar', barMaxWidth: 56, barGap: '10%', z: 2};
    if (s.kind === 'stacked_bars') {
      // Each bar reaches from the axis to the top of its layer, and stands behind those of the lower layers.
      pile = s.y.map((value, i) => (pile ? pile[i] : 0) + value);
      return {...base, type: 'bar', data: pairs(s.x, pile), barMaxWidth: 56, barGap: '-100%', z: 2 + 1 / (rank + 2)};
    }
    if (s.kind === 'points') {
      if (s.yLimits || s.xLimits) extra.push(errorBars(s));
      return {...base, type: 'scatter', symbol: s.symbol[0], symbolSize: s.x.length > 200 ? 4 : 8, z: 4};
    }
    if (s.kind === 'area') {
      const low = floor || s.x.map(() => 0);
      floor = low.map((value, i) => value + s.y[i]);
      extra.push(region(s.x, low, floor, false, {color: s.color, opacity: 1}));
      return {...base, type: 'line', symbol: 'none', data: pairs(s.x, floor), lineStyle: {color: '#fff', width: 0.7}};
    }
    const stepped = s.kind === 'steps';
    if (s.yLimits) extra.push(region(s.x, s.yLimits.low, s.yLimits.high, stepped, {color: s.color, opacity: 0.2}));
    return {
      ...base, type: 'line', symbol: 'circle', showSymbol: s.x.length === 1, step: stepped && 'end',
      lineStyle: {width: 2.2, type: s.dash}
    };
  });
  return main.concat(extra);
}

function tooltip(spec, hovered) {
  const node = element('div', '');
  const shown = (a, values, limits, i) => {
    if (!limits) return reading(a, values[i], 4);
    const [value, low, high] = [values, limits.low, limits.high]
      .map(all => reading(a, all[i], digitsFor(limits.low[i], limits.high[i])));
    return low === high && low === value ? value : value + ' (' + low + ' to ' + high + ')';
  };
  [].concat(hovered).filter(p => p.seriesIndex < spec.series.length).forEach((p, row) => {
    const s = spec.series[p.seriesIndex];
    const i = p.dataIndex;
    if (row === 0) {
      const x = spec.x.categories.length ? spec.x.categories[s.x[i]] : shown(spec.x, s.x, s.xLimits, i);
      node.append(element('b', '', spec.x.label + ': ' + x), element('div', '', spec.y.label));
    }
    const label = s.labels.length ? ', ' + s.labels[i] : '';
    const y = shown(spec.y, s.y, s.yLimits, i);
    node.append(element('div', '', key(s, s.kind), s.name + label + ': ' + y));
  });
  return node;
}

const ruler = document.createElement('canvas').getContext('2d');

function textWidth(text, size = 12) {
  ruler.font = size + 'px sans-serif';
  return ruler.measureText(text).width;
}

const widest = (texts, size) => texts.reduce((most, text) => Math.max(most, textWidth(text, size)), 0);

// The text in lines no wider than the room. A word is broken only if it is wider by itself.
function wrap(text, room, size) {
  const lines = [''];
  for (const word of text.split(/\s+/)) {
    const last = lines.length - 1;
    if (lines[last] && textWidth(lines[last] + ' ' + word, size) <= room) {
      lines[last] += ' ' + word;
      continue;
    }
    if (lines[last]) lines.push('');
    for (const letter of word) {
      if (lines[lines.length - 1] && textWidth(lines[lines.length - 1] + letter, size) > room) lines.push('');
      lines[lines.length - 1] += letter;
    }
  }
  return lines;
}

// The name and the marks of an axis of numbers. Large ones are marked in millions or billions, and the name says so.
// Years look wrong as 2,019, so digits are grouped only if the values come near to five of them.
function marks(a, values) {
  const largest = values.concat(a.min, a.max).reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (a.style === 'years') return {name: a.label, tick: value => Number.isInteger(value) ? String(value) : ''};
  if (a.style === 'percent') return {name: a.label, tick: value => reading(a, value, 8)};
  const [unit, word] = [[1e12, 'trillions'], [1e9, 'billions'], [1e6, 'millions']]
    .find(([size]) => largest >= size && largest < 1e15) || [1];
  return {name: a.label + (word ? ', in ' + word : ''), tick: value => format(value / unit, 8, largest / unit > 5000)};
}

// Every category is named: on several lines where its words fit under its bar, and otherwise upright.
function categoryLabels(names, width) {
  const room = width / names.length - 2;
  const level = widest(names.flatMap(name => name.split(/\s+/))) <= room;
  const most = Math.max(1, Math.floor(room / 14));
  const lines = names.map(name => wrap(name, level ? room : Math.max(120, 1.3 * textWidth(name) / most)));
  return {
    height: level ? 14 * Math.max(...lines.map(all => all.length)) : widest(lines.flat()),
    style: {
      interval: 0, hideOverlap: false, lineHeight: 14, rotate: level ? 0 : 90, fontSize: level ? 12 : Math.max(6, Math.min(12, room + 2)),
      formatter: value => lines[value.slice(1)].join('\n')
    }
  };
}

function axis(a, nameLines, labels, more) {
  const named = a.categories.length > 0;
  return {
    type: named ? 'category' : 'value', data: named ? a.categories.map((_, i) => 'c' + i) : undefined,
    name: nameLines.join('\n'), nameLocation: 'middle', nameTextStyle: {color: INK, fontSize: 13, lineHeight: 16},
    inverse: a.reversed, minInterval: a.style === 'years' ? 1 : 0,
    axisLine: {show: true, onZero: false, lineStyle: {color: '#7b8a93'}},
    splitLine: {lineStyle: {color: '#e8ecee'}},
    axisLabel: {color: '#46555e', hideOverlap: true, ...labels},
    ...more,
    ...(a.min === null ? {} : {min: a.min, max: a.max})
  };
}

// Lines run from edge to edge, and bars at numbers get half a step of room at each end.
function xRange(spec, xs) {
  if (spec.x.categories.length) return {};
  if (!spec.series.some(isBars)) return spec.series.some(s => s.kind === 'points') ? {} : {min: 'dataMin', max: 'dataMax'};
  const sorted = [...new Set(xs)].sort((a, b) => a - b);
  const step = sorted.slice(1).reduce((least, x, i) => Math.min(least, x - sorted[i]), sorted.length > 1 ? Infinity : 1);
  return spec.x.style === 'years' ? {min: sorted[0] - 0.6 * step, max: sorted[sorted.length - 1] + 0.6 * step} : {};
}

// The margins follow from the labels, so that none is cut. The widest mark of the y axis is known only once it is drawn.
function layout(spec, width, markWidth) {
  const has = kind => spec.series.some(s => s.kind === kind);
  const series = layers(spec, width);
  const xs = spec.series.flatMap(s => s.x);
  const x = marks(spec.x, xs);
  const y = marks(spec.y, series.flatMap(layer => layer.data.map(point => (point.value || point)[1])));
  const yName = wrap(y.name, PLOT_HEIGHT, 13);
  const xName = wrap(x.name, width - markWidth - 16 * yName.length - 50, 13);
  const left = markWidth + 16 * yName.length + 22;
  const xMark = widest([xs[0], xs[xs.length - 1]].map(value => x.tick(Number((value || 0).toPrecision(4)))));
  const right = Math.max(16, xMark / 2 + 8);
  const below = spec.x.categories.length
    ? categoryLabels(spec.x.categories, width - left - right) : {height: 14, style: {formatter: x.tick}};
  const bottom = below.height + 16 * xName.length + 22;
  // Shares add up to a round number but for rounding error, which must not open another step of the axis.
  const top = spec.series.every(s => s.kind === 'area') ? {max: extent => Number(extent.max.toPrecision(3)) || null} : {};
  const yMarks = [];
  const yTick = value => {
    yMarks.push(y.tick(value));
    return y.tick(value);
  };
  const option = {
    animation: false,
    textStyle: {fontFamily: 'sans-serif'},
    grid: {left, right, top: 16, bottom},
    xAxis: axis(spec.x, xName, below.style, {
      nameGap: below.height + 16, scale: true, splitNumber: width < 500 ? 3 : 5, ...xRange(spec, xs)
    }),
    yAxis: axis(spec.y, yName, {formatter: yTick}, {
      nameGap: markWidth + 16, nameRotate: 90, scale: !spec.series.some(isBars) && !has('area'), ...top
    }),
    tooltip: {
      trigger: spec.series.every(s => s.kind === 'points') ? 'item' : 'axis', confine: true,
      axisPointer: {axis: 'x'}, textStyle: {color: INK, fontSize: 13}, formatter: hovered => tooltip(spec, hovered)
    },
    series
  };
  return {option, yMarks, height: 16 + PLOT_HEIGHT + bottom};
}

const disposers = new WeakMap();

// A chart is laid out for its width, and again when that changes. One that is hidden waits until it has a width.
function draw(holder, json) {
  const spec = JSON.parse(typeof json === 'string' ? json : JSON.stringify(json));
  if (spec.format !== 'patina-chart' || spec.version !== 1) {
    throw new Error('This script draws version 1 of what Chart.toJson gives. A later one needs its own Chart.script().');
  }
  clear(holder);
  assignStyles(spec.series);
  const plot = styled(element('div', 'plot'), {overflow: 'hidden'});
  holder.setAttribute('role', 'img');
  holder.setAttribute('aria-label', spec.y.label + ' against ' + spec.x.label);
  holder.append(legend(spec.series), plot);
  let chart = null;
  let drawnAt = 0;
  const render = (width, markWidth) => {
    const {option, yMarks, height} = layout(spec, width, markWidth);
    chart = chart || echarts.init(plot, null, {renderer: 'svg', width, height});
    chart.resize({width, height});
    chart.setOption(option, true);
    // With a view box, the print style can scale the picture to the paper.
    plot.querySelector('svg').setAttribute('viewBox', '0 0 ' + width + ' ' + height);
    return Math.ceil(widest(yMarks));
  };
  const fit = () => {
    const width = plot.clientWidth;
    if (width > 0 && width !== drawnAt && !(chart && window.matchMedia('print').matches)) {
      drawnAt = width;
      const markWidth = render(width, 28);
      if (markWidth > 28) render(width, markWidth);
    }
  };
  fit();
  const watcher = new ResizeObserver(() => requestAnimationFrame(fit));
  watcher.observe(plot);
  // Print may come before the frame in which a chart that was just shown would draw itself.
  const beforePrint = () => chart || fit();
  window.addEventListener('beforeprint', beforePrint);
  disposers.set(holder, () => {
    watcher.disconnect();
    window.removeEventListener('beforeprint', beforePrint);
    if (chart) chart.dispose();
  });
}

function clear(holder) {
  if (disposers.has(holder)) disposers.get(holder)();
  disposers.delete(holder);
  holder.replaceChildren();
}

function drawAll() {
  document.querySelectorAll('[data-patina-chart]:empty').forEach(holder => draw(holder, holder.dataset.patinaChart));
}

window.Patina = {draw, drawAll, clear};
drawAll();
document.addEventListener('DOMContentLoaded', drawAll);
window.addEventListener('beforeprint', () =>
  document.querySelectorAll('.patina details.long').forEach(table => { table.open = true; }));
