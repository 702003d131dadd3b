#include <earshot/earshot.hpp>
#include <fstream>
#include <iostream>

int main(int count, char** words) {
    std::ifstream file(count > 1 ? words[1] : "room.wav", std::ios::binary);
    const auto room = earshot::openFile({std::istreambuf_iterator(file), {}}).responses.front();
    const auto curve = earshot::smoothedCurve(room, {earshot::Profile::fractionalOctave(6)});
    for (size_t i = 0; i < curve.hz.size(); ++i) std::cout << curve.hz[i] << ',' << curve.levelDb[i] << '\n';
}
