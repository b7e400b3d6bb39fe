<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-bidwright-project">
    <comment>Bidwright project</comment>
    <sub-class-of type="application/json"/>
    <icon name="bidwright"/>
    <glob pattern="*.bidwright"/>
    <magic>
      <match type="string" offset="0:64" value="&quot;bidwright-project&quot;"/>
    </magic>
  </mime-type>
</mime-info>
