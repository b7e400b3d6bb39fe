# What `cmake --install` puts in place beside the library, and the Debian package of it all.
include(GNUInstallDirs)
set(data ${CMAKE_INSTALL_DATADIR})

install(TARGETS bidwright bidwright-cli)
install(FILES resources/bidwright.desktop DESTINATION ${data}/applications)
install(FILES resources/icons/bidwright.svg DESTINATION ${data}/icons/hicolor/scalable/apps)
install(FILES resources/bidwright-mime.xml DESTINATION ${data}/mime/packages RENAME bidwright.xml)
install(FILES resources/man/bidwright.1 ${PROJECT_BINARY_DIR}/bidwright-cli.1
    DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
foreach(program bidwright bidwright-cli)
    install(FILES resources/completions/bidwright.bash
        DESTINATION ${data}/bash-completion/completions RENAME ${program})
endforeach()
install(FILES resources/completions/_bidwright DESTINATION ${data}/zsh/vendor-completions)
install(DIRECTORY resources/samples DESTINATION ${data}/bidwright)
install(DIRECTORY resources/agents DESTINATION ${data}/bidwright USE_SOURCE_PERMISSIONS)
install(DIRECTORY docs DESTINATION ${data}/doc/bidwright)
install(FILES README.md DESTINATION ${data}/doc/bidwright OPTIONAL)
install(FILES LICENSE DESTINATION ${data}/doc/bidwright RENAME copyright)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME bidwright)
set(CPACK_PACKAGE_CONTACT "The Bidwright project")
set(CPACK_PACKAGE_DESCRIPTION
"Bidwright reads suppliers' quotes from spreadsheets, qualifies the suppliers
by the buyer's rules, and awards the orders at the least cost within
capacities and limits. It has a window, a command line and a C++ library.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION misc)
# The libraries come from dpkg-shlibdeps. It cannot see the exact solver, plug-ins and fonts.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "coinor-cbc, fonts-dejavu-core, qt6-qpa-plugins, qt6-wayland")
# Three register the icon and the file type, and xdg-utils opens the folder of an export.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
    "desktop-file-utils, hicolor-icon-theme, shared-mime-info, xdg-utils")
# For the example agent.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS python3)
include(CPack)
