#include "runner/plugin_symbols.hpp"

#include <elf.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <stdexcept>

namespace ticknet {
namespace {

// Its functions throw std::out_of_range if the file is damaged.
class ElfFile {
 public:
  explicit ElfFile(std::string_view bytes) : bytes_(bytes), header_(read<Elf64_Ehdr>(0)) {}

  template <class Struct>
  Struct read(std::size_t offset) const {
    Struct value{};
    if (bytes_.substr(offset).size() < sizeof value) throw std::out_of_range("the ELF file is cut short");
    std::memcpy(&value, bytes_.data() + offset, sizeof value);
    return value;
  }

  std::size_t section_count() const { return header_.e_shnum; }
  Elf64_Shdr section(std::size_t index) const { return read<Elf64_Shdr>(header_.e_shoff + index * sizeof(Elf64_Shdr)); }

  std::string_view string(std::size_t table, std::size_t offset) const {
    const std::string_view rest = bytes_.substr(section(table).sh_offset).substr(offset, 4096);
    return rest.substr(0, rest.find('\0'));
  }

  // .data.rel.ro is written only while the library loads.
  bool can_change(std::size_t index) const {
    if (index >= section_count() || (section(index).sh_flags & SHF_WRITE) == 0) return false;
    const std::string_view name = string(header_.e_shstrndx, section(index).sh_name);
    return !name.starts_with(".data.rel.ro") && !name.starts_with(".got") && !name.ends_with("_array") &&
           name != ".dynamic";
  }

 private:
  std::string_view bytes_;
  Elf64_Ehdr header_;
};

// These come from the compiler, <iostream> and TICKNET_ALGORITHM.
bool is_in_every_plugin(std::string_view name) {
  constexpr std::array starts{"completed.", "DW.ref.", "_ZStL8__ioinit", "_ZN7ticknet6detail15plugin_manifestE"};
  return std::ranges::any_of(starts, [&](const char* start) { return name.starts_with(start); }) ||
         name.find("ticknet_registration_") != std::string_view::npos;
}

void add_symbols(const ElfFile& file, const Elf64_Shdr& table, PluginSymbols& symbols) {
  for (std::size_t at = 0; at < table.sh_size; at += sizeof(Elf64_Sym)) {
    const auto symbol = file.read<Elf64_Sym>(table.sh_offset + at);
    const unsigned type = ELF64_ST_TYPE(symbol.st_info);
    const bool is_variable = (type == STT_OBJECT || type == STT_TLS) && symbol.st_size > 0;
    if (symbol.st_shndx != SHN_UNDEF && !(is_variable && file.can_change(symbol.st_shndx))) continue;
    const std::string_view name = file.string(table.sh_link, symbol.st_name);
    if (symbol.st_shndx == SHN_UNDEF) {
      symbols.imports.emplace(name.substr(0, name.find('@')));
    } else if (!is_in_every_plugin(name)) {
      symbols.variables.push_back({std::string(name), symbol.st_value, type == STT_TLS ? 0 : symbol.st_size});
    }
  }
}

}  // namespace

PluginSymbols read_plugin_symbols(std::string_view bytes) {
  PluginSymbols symbols;
  try {
    const ElfFile file(bytes);
    for (std::size_t index = 0; index < file.section_count() && !symbols.complete; ++index) {
      if (file.section(index).sh_type != SHT_SYMTAB) continue;
      add_symbols(file, file.section(index), symbols);
      symbols.complete = true;
    }
  } catch (const std::out_of_range&) {
    return {};
  }
  return symbols;
}

}  // namespace ticknet
