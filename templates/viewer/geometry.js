// From the records of kernels/facets.py to triangles for three.js.
const TRIANGLE = 0, TEXT = 3;
const VERTEX_WORDS = 9, FACET_WORDS = 7, POINT_WORDS = 13;
const LINE_CORNERS = [[0, -1], [0, 1], [1, 1], [0, -1], [1, 1], [1, -1]];  // An end, and a side.

// The reverse of `_packed` in viewed/page.py.
async function unpacked(text, recordWords) {
  const characters = atob(text), bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  const planes = new Uint8Array(await new Response(stream).arrayBuffer());
  const records = new Uint8Array(planes.length), size = 4 * recordWords, count = planes.length / size;
  for (let plane = 0; plane < size; plane++) {
    for (let n = 0; n < count; n++) records[n * size + plane] = planes[plane * count + n];
  }
  const words = new Int32Array(records.buffer);
  for (let at = recordWords; at < words.length; at++) words[at] += words[at - recordWords];
  return records.buffer;
}

// Calls `point` for each corner of each triangle, of which a line has two.
function forEachPoint(records, scene, point) {
  const words = new Int32Array(records), floats = new Float32Array(records);
  for (let at = 0; at < words.length; at += FACET_WORDS) {
    const last = words[at + 6], texture = (last << 16) >> 16;
    const kind = (last >> 16) & 255, edges = last >>> 24;
    const line = (from, to, width) => {
      const ends = [words[at + from], words[at + to]], half = Math.max(1, Math.round(width)) / 2;
      for (const [end, side] of LINE_CORNERS) {
        point(texture, ends[end], ends[end], ends[1 - end], side * half);
      }
    };
    if (kind === TEXT) continue;
    if (kind !== TRIANGLE) {
      line(0, 1, floats[at + 5]);
      continue;
    }
    for (let n = 0; n < 3; n++) {
      const own = words[at + n], lit = scene.mode === "filled" ? words[at + 3] : own;
      if (scene.mode !== "wireframe") point(texture, own, lit, own, 0);
      else if (edges & (1 << n)) line(n, (n + 1) % 3, scene.wireWidth);
    }
  }
}

// In the order of drawing, with a group for each run of one texture. Material 0 has none.
async function geometryOf(content, scene) {
  const vertices = await unpacked(content.vertices, VERTEX_WORDS);
  const facets = await unpacked(content.facets, FACET_WORDS);
  const floats = new Float32Array(vertices), words = new Int32Array(vertices);
  let count = 0, filled = 0, group = null;
  forEachPoint(facets, scene, () => count++);
  const points = new Float32Array(count * POINT_WORDS), geometry = new THREE.BufferGeometry();
  const copy = (vertex, first, end) => {
    for (let n = first; n < end; n++) points[filled++] = floats[vertex * VERTEX_WORDS + n];
  };
  forEachPoint(facets, scene, (texture, own, lit, other, halfWidth) => {
    if (group?.materialIndex !== texture + 1) {
      group = { start: filled / POINT_WORDS, count: 0, materialIndex: texture + 1 };
      geometry.groups.push(group);
    }
    group.count++;
    copy(own, 0, 3);
    copy(lit, 3, 6);
    copy(own, 6, 8);
    points[filled++] = words[lit * VERTEX_WORDS + 8];
    copy(other, 0, 3);
    points[filled++] = halfWidth;
  });
  const buffer = new THREE.InterleavedBuffer(points, POINT_WORDS);
  let offset = 0;
  for (const [name, size] of Object.entries({ position: 3, normal: 3, uv: 2, material: 1, line: 4 })) {
    geometry.setAttribute(name, new THREE.InterleavedBufferAttribute(buffer, size, offset));
    offset += size;
  }
  return geometry;
}
