# cmake -DPAGE=x.html -DSTYLES=a.css|b.css -DSCRIPTS=a.js|b.js -DFUNCTION=name -DOUTPUT=x.cpp -P embed_page.cmake
# Writes a C++ function that returns the page with its styles and scripts inside it.
file(READ ${PAGE} page)
foreach(part STYLES SCRIPTS)
  string(REPLACE "|" ";" files "${${part}}")
  set(joined "")
  foreach(file IN LISTS files)
    file(READ ${file} text)
    string(REGEX REPLACE "(//|/\\*)# sourceMappingURL=[^\n]*" "" text "${text}")
    string(APPEND joined "${text}\n")
  endforeach()
  string(REPLACE "/* @${part}@ */" "${joined}" page "${page}")
endforeach()

string(HEX "${page}" hex)
string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
file(WRITE ${OUTPUT} "#include <string_view>
namespace ticknet {
std::string_view ${FUNCTION}() {
  static const unsigned char bytes[] = {${bytes}};
  return {reinterpret_cast<const char*>(bytes), sizeof bytes};
}
}
")
