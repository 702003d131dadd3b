#version 300 es
// Six vertices a segment, as a box around it. The points come from a texture, so panning changes only uniforms.
precision highp float;
precision highp int;

uniform highp sampler2D points;
// 0: scale and offset from points to pixels. 1: colour. 2: half width, dash period, last point,
// and 1 for a faint line or -1 for one that breaks where its phase wraps.
uniform vec4 line[3];
// The drawing surface's size, then the top and bottom of the plot, in pixels.
uniform vec4 surface;

flat out vec4 segment;
flat out vec2 following;
flat out vec4 colour;
flat out vec3 pen;
out vec2 pixel;

vec2 pointAt(int index) {
    int held = min(index, int(line[2].z));
    return texelFetch(points, ivec2(held & 2047, held >> 11), 0).xy * line[0].xy + line[0].zw;
}

// Zoomed far in, an end can lie so far away that a float no longer places the line.
vec2 pulledIn(vec2 point, vec2 other) {
    float y = clamp(point.y, surface.z - 50.0, surface.w + 50.0);
    if (y != point.y && point.y != other.y) point.x = mix(other.x, point.x, clamp((y - other.y) / (point.y - other.y), 0.0, 1.0));
    return vec2(point.x, y);
}

void main() {
    int index = gl_VertexID / 6;
    int corner = gl_VertexID % 6;
    vec2 from = pointAt(index);
    vec2 to = pointAt(index + 1);
    bool isGap = max(abs(from.y), abs(to.y)) > 1e24;
    if (isGap) from = to = vec2(-100.0);
    segment = vec4(pulledIn(from, to), pulledIn(to, from));
    following = pointAt(index + 2) - to;
    colour = line[1];
    if (line[2].w < 0.0 && abs(to.y - from.y) > 270.0 * abs(line[0].y)) colour.a = 0.0;
    pen = line[2].xyw;

    vec2 along = segment.zw - segment.xy;
    along = (dot(along, along) > 0.0 ? normalize(along) : vec2(1.0, 0.0)) * (pen.x + 0.5);
    bool atEnd = corner == 1 || corner == 2 || corner == 4;
    float side = corner == 2 || corner == 4 || corner == 5 ? 1.0 : -1.0;
    pixel = (atEnd ? segment.zw + along : segment.xy) + side * vec2(-along.y, along.x);
    gl_Position = vec4((pixel / surface.xy * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}
