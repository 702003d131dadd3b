# cmake -DNAME=symbol -DINPUT=file -DOUTPUT=file.cpp -P Embed.cmake: defines a string_view of render/assets.hpp.
file(READ "${INPUT}" hex HEX)
string(LENGTH "${hex}" digits)
string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
file(WRITE "${OUTPUT}" "#include \"render/assets.hpp\"\n"
  "const std::string_view earshot::assets::${NAME}(\"${escaped}\", ${digits} / 2);\n")
