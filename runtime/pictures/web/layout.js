// The layout of layout.hpp, run again here because unfolding moves things. Each item comes with
// `width`, `above` and `below`, and gets `x` and `y`.

function stackUnder(upper, lower) {
  let shift = upper.length ? -Infinity : 0;
  for (let i = 0; i < Math.min(upper.length, lower.length); ++i) {
    shift = Math.max(shift, upper[i].bottom - lower[i].top);
  }
  lower.forEach((band, i) => {
    const top = i < upper.length ? upper[i].top : band.top + shift;
    upper[i] = { top, bottom: band.bottom + shift };
  });
  return shift;
}

function placeSubtree(item, style) {
  const cells = Math.ceil((item.width + style.link) / style.cell - 1e-6);
  item.outline = Array(cells).fill({ top: -item.above, bottom: item.below });
  item.size = 1;
  if (!item.children.length) return;
  const below = [];
  let largest = item.children[0];
  for (const child of item.children) {
    child.x = cells * style.cell;
    child.y = stackUnder(below, child.outline);
    child.outline = null;
    item.size += child.size;
    if (child.size > largest.size) largest = child;
  }
  const level = style.straightTrunks ? largest.y : item.children.at(-1).y / 2;
  for (const child of item.children) child.y -= level;
  for (const { top, bottom } of below) {
    item.outline.push({ top: top - level, bottom: bottom - level });
  }
}

function layOut(items, style, pageWidth) {
  for (let i = items.length - 1; i >= 0; --i) placeSubtree(items[i], style);
  const blocks = items.filter((item) => item.parent < 0).map((root) => {
    const top = root.outline.reduce((least, band) => Math.min(least, band.top), 0);
    const bottom = root.outline.reduce((most, band) => Math.max(most, band.bottom), 0);
    const width = root.outline.length * style.cell;
    return { root, top, width, height: bottom - top, isTree: root.children.length > 0 };
  });
  blocks.sort((a, b) => b.isTree - a.isTree || b.height - a.height);

  const grid = 6 * style.link;
  const extent = { width: 0, height: 0 };
  let x = 0;
  let rowTop = 0;
  let isRowOfTrees = false;
  for (const block of blocks) {
    if (x > 0 && (x + block.width > pageWidth || block.isTree !== isRowOfTrees)) {
      x = 0;
      rowTop = extent.height + (isRowOfTrees ? style.link : 0);
    }
    isRowOfTrees = block.isTree;
    block.root.x = x;
    block.root.y = rowTop - block.top;
    extent.width = Math.max(extent.width, x + block.width);
    extent.height = Math.max(extent.height, rowTop + block.height);
    x += Math.ceil(block.width / grid) * grid;
  }
  for (const item of items) {
    if (item.parent < 0) continue;
    item.x += items[item.parent].x;
    item.y += items[item.parent].y;
  }
  return extent;
}

