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

const isLine = s => s.kind === 'line' || s.kind === 'steps';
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

function key(s, kind) {
  const node = element('span', 'key ' + kind, kind === 'points' ? s.symbol[1] : '');
  node.style.color = node.style.background = s.color;
  if (isLine({kind})) node.style.borderTopStyle = s.dash;
  return node;
}

function legend(all) {
  const node = element('div', 'legend');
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
function corner(s, i, spec) {
  const least = s.x.reduce((a, b) => Math.min(a, b));
  const along = (s.x[i] - least) / (s.x.reduce((a, b) => Math.max(a, b)) - least);
  const sides = along > 0.8 ? [-1] : along < 0.2 ? [1] : along > 0.5 ? [-1, 1] : [1, -1];
  const crowd = ([dx, dy]) =>
    s.x.filter((x, k) => dx * (x - s.x[i]) > 0 && s.y[k] !== null && dy * (s.y[k] - s.y[i]) >= 0).length;
  const [dx, dy] = sides.flatMap(side => [[side, 1], [side, -1]]).reduce((a, b) => crowd(b) < crowd(a) ? b : a);
  return {position: (dx < 0) !== spec.x.reversed ? 'left' : 'right', offset: [0, (dy > 0) !== spec.y.reversed ? -15 : 15]};
}

function highlights(s, spec) {
  return decoration({
    type: 'scatter', symbol: 'circle', symbolSize: 17, z: 5,
    itemStyle: {color: 'transparent', borderColor: INK, borderWidth: 2, opacity: 1},
    data: s.highlights.map(([i, caption]) => ({
      value: [s.x[i], s.y[i]],
      label: {
        show: true, formatter: () => caption, ...corner(s, i, spec), distance: 2,
        color: INK, fontSize: 13, fontWeight: 'bold', backgroundColor: 'rgba(255,255,255,0.85)', padding: [2, 4]
      }
    }))
  });
}

// The series of the spec come first and in order, so that a tooltip's seriesIndex leads back to them.
function layers(spec) {
  const extra = [];
  let floor = null;
  const main = spec.series.map(s => {
    // Without a zlevel, ECharts warns in the console when the mouse first passes over a line.
    const base = {
      data: pairs(s.x, s.y), itemStyle: {color: s.color, opacity: 1}, emphasis: {disabled: true}, z: 3, zlevel: 0
    };
    if (s.highlights.length) extra.push(highlights(s, spec));
    if (s.kind === 'bars') return {...base, type: 'bar', barMaxWidth: 56, barGap: '10%', z: 2};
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
  const shown = (value, limits, i) => format(value, limits ? digitsFor(limits.low[i], limits.high[i]) : 4);
  const span = (limits, i) =>
    limits ? ' (' + shown(limits.low[i], limits, i) + ' to ' + shown(limits.high[i], limits, i) + ')' : '';
  [].concat(hovered).filter(p => p.seriesIndex < spec.series.length).forEach((p, row) => {
    const s = spec.series[p.seriesIndex];
    const i = p.dataIndex;
    if (row === 0) {
      const x = spec.x.categories.length ? spec.x.categories[s.x[i]] : shown(s.x[i], s.xLimits, i);
      node.append(element('b', '', spec.x.label + ': ' + x + span(s.xLimits, i)), element('div', '', spec.y.label));
    }
    const label = s.labels.length ? ', ' + s.labels[i] : '';
    const y = shown(s.y[i], s.yLimits, i) + span(s.yLimits, i);
    node.append(element('div', '', key(s, s.kind), s.name + label + ': ' + y));
  });
  return node;
}

// Years look wrong as 2,019, so an axis groups digits only if its values come near to five of them.
function axis(a, values, more) {
  const named = a.categories.length > 0;
  const grouped = values.concat(a.min, a.max).some(value => Math.abs(value) > 5000);
  const tick = value => named ? a.categories[value.slice(1)] : format(value, 8, grouped);
  return {
    type: named ? 'category' : 'value', data: named ? a.categories.map((_, i) => 'c' + i) : undefined,
    name: a.label, nameLocation: 'middle', nameTextStyle: {color: INK, fontSize: 13}, inverse: a.reversed,
    axisLine: {show: true, onZero: false, lineStyle: {color: '#7b8a93'}},
    splitLine: {lineStyle: {color: '#e8ecee'}},
    axisLabel: {color: '#46555e', hideOverlap: true, formatter: tick},
    ...more,
    ...(a.min === null ? {} : {min: a.min, max: a.max})
  };
}

function option(spec) {
  const has = kind => spec.series.some(s => s.kind === kind);
  const tight = !has('points') && !has('bars') && !spec.x.categories.length;
  const tallest = spec.series.flatMap(s => s.y).reduce((most, y) => Math.max(most, Math.abs(y)), 0);
  const labelWidth = 8 * Math.max(4, format(Number(tallest.toPrecision(1)), 8).length + 1);
  // Shares add up to a round number but for rounding error, which must not open another step of the axis.
  const top = has('area') ? {max: extent => Number(extent.max.toPrecision(3)) || null} : {};
  return {
    animation: false,
    textStyle: {fontFamily: 'sans-serif'},
    grid: {left: labelWidth + 36, right: 24, top: 16, bottom: 50},
    xAxis: axis(spec.x, spec.series.flatMap(s => s.x), {
      nameGap: 30, scale: true, ...(tight ? {min: 'dataMin', max: 'dataMax'} : {})
    }),
    yAxis: axis(spec.y, [tallest], {
      nameGap: labelWidth + 14, nameRotate: 90, scale: !has('bars') && !has('area'),
      ...(spec.series.every(s => s.kind === 'area') ? top : {})
    }),
    tooltip: {
      trigger: spec.series.every(s => s.kind === 'points') ? 'item' : 'axis', confine: true,
      axisPointer: {axis: 'x'}, textStyle: {color: INK, fontSize: 13}, formatter: hovered => tooltip(spec, hovered)
    },
    series: layers(spec)
  };
}

for (const holder of document.querySelectorAll('[data-patina-chart]:empty')) {
  const spec = JSON.parse(holder.dataset.patinaChart);
  assignStyles(spec.series);
  const plot = element('div', 'plot');
  holder.append(legend(spec.series), plot);
  const chart = echarts.init(plot, null, {renderer: 'svg'});
  // With a view box, the print style can scale the picture to the paper.
  const scalable = () =>
    plot.querySelector('svg').setAttribute('viewBox', '0 0 ' + chart.getWidth() + ' ' + chart.getHeight());
  chart.setOption(option(spec));
  scalable();
  window.addEventListener('resize', () => {
    if (!window.matchMedia('print').matches) {
      chart.resize();
      scalable();
    }
  });
}
window.addEventListener('beforeprint', () =>
  document.querySelectorAll('.patina details.long').forEach(table => { table.open = true; }));
