#version 300 es
// One tile of a spectrogram, as a strip of two triangles.
precision highp float;

// The left, top, right and bottom of what is drawn: first in clip space, then in the tile's texture.
uniform vec4 place[2];
out vec2 cell;

void main() {
    bvec2 far = bvec2(gl_VertexID & 1, gl_VertexID & 2);
    cell = mix(place[1].xy, place[1].zw, far).yx; // A texture's line is a column of the picture.
    gl_Position = vec4(mix(place[0].xy, place[0].zw, far), 0.0, 1.0);
}
