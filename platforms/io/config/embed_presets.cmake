# Run with -P. Writes OUTPUT, a source file that holds the text of each file in the list PRESETS.
cmake_minimum_required(VERSION 3.21)
set(rows "")
foreach(file IN LISTS PRESETS)
    cmake_path(GET file STEM LAST_ONLY name)
    file(READ "${file}" text)
    string(APPEND rows "        {\"${name}\", R\"afesim_preset(${text})afesim_preset\"},\n")
endforeach()
file(WRITE "${OUTPUT}" "#include \"platforms/io/config/presets.hpp\"

const std::vector<afesim::io::preset>& afesim::io::presets() {
    static const std::vector<preset> all{
${rows}    };
    return all;
}
")
