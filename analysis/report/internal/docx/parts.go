package docx

// The fixed parts of the package, some with verbs for fmt.

const (
	schemas       = "http://schemas.openxmlformats.org/"
	relationTypes = schemas + "officeDocument/2006/relationships"
	wordTypes     = "application/vnd.openxmlformats-officedocument.wordprocessingml."
	wordNamespace = `xmlns:w="` + schemas + `wordprocessingml/2006/main"`
)

const contentTypes = `<Types xmlns="` + schemas + `package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Default Extension="png" ContentType="image/png"/>
<Override PartName="/word/document.xml" ContentType="` + wordTypes + `document.main+xml"/>
<Override PartName="/word/styles.xml" ContentType="` + wordTypes + `styles+xml"/>
<Override PartName="/word/settings.xml" ContentType="` + wordTypes + `settings+xml"/>
<Override PartName="/word/header.xml" ContentType="` + wordTypes + `header+xml"/>
<Override PartName="/word/footer.xml" ContentType="` + wordTypes + `footer+xml"/>
<Override PartName="/docProps/core.xml" ContentType="application/vnd.openxmlformats-package.core-properties+xml"/>
</Types>`

const packageRelations = `<Relationships xmlns="` + schemas + `package/2006/relationships">
<Relationship Id="main" Type="` + relationTypes + `/officeDocument" Target="word/document.xml"/>
<Relationship Id="core" Type="` + schemas + `package/2006/relationships/metadata/core-properties" Target="docProps/core.xml"/>
</Relationships>`

const mainRelations = `<Relationships xmlns="` + schemas + `package/2006/relationships">
<Relationship Id="styles" Type="` + relationTypes + `/styles" Target="styles.xml"/>
<Relationship Id="settings" Type="` + relationTypes + `/settings" Target="settings.xml"/>
<Relationship Id="header" Type="` + relationTypes + `/header" Target="header.xml"/>
<Relationship Id="footer" Type="` + relationTypes + `/footer" Target="footer.xml"/>
%s</Relationships>`

const pictureRelation = `<Relationship Id="picture%[1]d" Type="` + relationTypes + `/image" Target="media/%[1]d.png"/>`

// The page is A4 with margins of 2.5 cm, in twentieths of a point.
const mainPart = `<w:document ` + wordNamespace + ` xmlns:r="` + relationTypes + `"
 xmlns:wp="` + schemas + `drawingml/2006/wordprocessingDrawing"
 xmlns:a="` + schemas + `drawingml/2006/main" xmlns:pic="` + schemas + `drawingml/2006/picture">
<w:body>%s<w:sectPr>
<w:headerReference w:type="default" r:id="header"/><w:footerReference w:type="default" r:id="footer"/>
<w:pgSz w:w="11906" w:h="16838"/>
<w:pgMar w:top="1417" w:right="1417" w:bottom="1417" w:left="1417" w:header="709" w:footer="709" w:gutter="0"/>
</w:sectPr></w:body></w:document>`

const marginPart = `<w:%[1]s ` + wordNamespace + `>%[2]s</w:%[1]s>`

// Without this setting Word opens the file in compatibility mode.
const settingsPart = `<w:settings ` + wordNamespace + `><w:compat>
<w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/>
</w:compat></w:settings>`

const propertiesPart = `<cp:coreProperties xmlns:cp="` + schemas + `package/2006/metadata/core-properties"
 xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>%s</dc:title></cp:coreProperties>`

// inlinePicture takes the picture's number, width, height and description.
const inlinePicture = `<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0">
<wp:extent cx="%[2]d" cy="%[3]d"/><wp:docPr id="%[1]d" name="%[1]d.png" descr="%[4]s"/>
<wp:cNvGraphicFramePr><a:graphicFrameLocks noChangeAspect="1"/></wp:cNvGraphicFramePr>
<a:graphic><a:graphicData uri="` + schemas + `drawingml/2006/picture"><pic:pic>
<pic:nvPicPr><pic:cNvPr id="%[1]d" name="%[1]d.png"/><pic:cNvPicPr/></pic:nvPicPr>
<pic:blipFill><a:blip r:embed="picture%[1]d"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>
<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext cx="%[2]d" cy="%[3]d"/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr>
</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>`
