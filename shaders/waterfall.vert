#version 300 es
// One slice of a waterfall an instance, from the earliest at the back: a strip between the floor and the level.
precision highp float;

uniform highp sampler2D levels;
// In clip space: the back left corner of the floor, and the edges along frequency, level and time.
uniform vec2 frame[4];
// The levels of the floor and the top.
uniform vec2 range;
out float height;
out float belowTop;

void main() {
    ivec2 size = textureSize(levels, 0);
    ivec2 cell = ivec2(gl_VertexID >> 1, gl_InstanceID);
    float top = clamp((texelFetch(levels, cell, 0).r - range.x) / (range.y - range.x), 0.0, 1.1);
    height = (gl_VertexID & 1) == 1 ? top : 0.0;
    belowTop = top - height;
    vec2 place = vec2(cell) / vec2(size - 1);
    gl_Position = vec4(frame[0] + place.x * frame[1] + height * frame[2] + place.y * frame[3], 0.0, 1.0);
}
